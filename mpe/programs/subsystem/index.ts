export { type CommandName, findCommand, type SubsystemCommand } from './commands.ts';
export { controlsAsDots, LISTING_FILE, type Listing, openListing, printableError } from './listing.ts';
export { subsystemErrors } from './messages.ts';
export { Interrupted, readArguments, Subsystem } from './subsystem.ts';
