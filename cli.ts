#!/usr/bin/env node
// The hp3000 command's entry.
import { hp3000Command, reportFailure } from './operator/index.ts';

// A closed pipe is reported to whoever writes to it.
process.stdout.on('error', () => {});

await hp3000Command().parseAsync().catch(reportFailure);
