// hp3000 put and get: one file in or out, with the rights of a logon.

import { authenticate, type ExportFormat, exportFile, fullName, importFile, runAs } from '../../mpe/index.ts';
import { deliver, localFile, type Operation, operatorErrors, operatorNotes } from '../system/index.ts';

export interface PutRequest {
  readonly local: string;
  readonly name: string;
  readonly logon: string;
  readonly binary?: boolean;
  readonly rec?: number;
  readonly replace?: boolean;
}

export const put: Operation<PutRequest> = async ({ host, caller, signal }, request) => {
  const { local, name, binary, rec: recordBytes, replace } = request;
  const file = await localFile(caller, local);
  const { label } = await runAs(host, await authenticate(host, request.logon, { signal }), ({ files }) => {
    const taken = !replace && files.find(files.name(name), 'permanent');
    if (taken && files.may(taken, 'W')) throw operatorErrors.exists(fullName(taken.label));
    return importFile(files, file, name, { binary, recordBytes, replace, signal });
  });
  await caller.note(operatorNotes.stored(fullName(label), label.eof, label.recordBytes));
};

export interface GetRequest {
  readonly name: string;
  readonly logon: string;
  readonly output?: string;
  readonly format: ExportFormat;
}

export const get: Operation<GetRequest> = async ({ host, caller, signal }, { name, logon, output, format }) => {
  await runAs(host, await authenticate(host, logon, { signal }), async (process) => {
    await deliver(caller, output, await exportFile(process, name, format));
  });
};
