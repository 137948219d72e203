/** What `hp3000 check` can find in any file. */
export const checkFaults = {
  noGroup: (file: string) => `${file}: its group does not exist`,
  badRecord: (file: string, record: number) => `${file}: record ${record} has an impossible length`,
  unreadable: (what: string, error: unknown) =>
    `${what} cannot be read to the end: ${error instanceof Error ? error.message : error}`,
};

/** What `hp3000 check --salvage` says of all that it could not copy as it was. */
export const salvageNotes = {
  lost: (what: string) => `Not copied: ${what} is damaged.`,
  unsound: (file: string) => `Not copied: ${file}, or the database that it belongs to, does not hold together.`,
  nameless: (owner: string) => `Not copied: a file of ${owner} whose name is lost.`,
  doubtful: (what: string) => `Copied, but in doubt: ${what} may lack a later change, or may have been purged.`,
  remade: (kind: string, name: string) =>
    `Made anew: the ${kind} ${name}, with the usual settings and an unknown password. MANAGER.SYS can alter both.`,
  remadeSystem: 'Made anew: the accounts SYS and HPSPOOL. "hp3000 password" gives MANAGER.SYS a password.',
  unread: (from?: string, to?: string) =>
    `Unknown: files, users and other entries may be missing without trace${from ? `, from "${from}"` : ''}${to ? `, up to "${to}"` : ''}.`,
};
