#!/usr/bin/env node
// The hp3000 command's entry.
import { hp3000Command } from './operator/commands.ts';
import { reportFailure } from './operator/perform.ts';

// A closed pipe is reported to whoever writes to it.
process.stdout.on('error', () => {});

await hp3000Command().parseAsync().catch(reportFailure);
