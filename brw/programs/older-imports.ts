// Format 1 kept no digest in the label of an imported file, so a copied or renamed one could be read by another's layout.
import { isUnreadable, layoutDigest, readDictionary } from '../../dictionary/index.ts';
import type { FileLabel, Process } from '../../mpe/index.ts';

/** Gives each imported file its digest, if these dictionaries agree on its layout. */
export async function addLayoutDigests(process: Process, dictionaries: readonly FileLabel[]): Promise<void> {
  const { files } = process;
  const digests = new Map<string, Set<string>>();
  for (const label of dictionaries) {
    const dictionary = await readDictionary(process, { label, domain: 'permanent' }).catch((error) => {
      if (!isUnreadable(process, error)) throw error;
    });
    for (const { file, elements, recordBytes } of dictionary?.formats ?? []) {
      if (!file.imported?.endsWith(`.${label.account}`)) continue;
      if (files.find(files.name(file.imported))?.label.recordBytes !== recordBytes) continue;
      digests.set(file.imported, (digests.get(file.imported) ?? new Set<string>()).add(layoutDigest(elements)));
    }
  }
  await process.host.change((change) => {
    for (const [name, [layout, other]] of digests) {
      const file = files.existing(files.name(name));
      if (!other && !file.label.layout) files.replace(change, file, { ...file.label, layout });
    }
  });
}
