// The catalogue of a logon: its sources, under its configuration.

import { watchSiteFiles } from '../../dictionary/index.ts';
import type { Process } from '../../mpe/index.ts';
import type { Catalogue } from '../plan/index.ts';
import { describeSources } from '../sources/index.ts';
import type { Source } from '../spec/index.ts';
import type { CatalogueHost } from './compiler-tasks.ts';
import { CONFIGURATION, conventionsOf, loadConfiguration } from './configuration.ts';

export interface HostCatalogue extends Catalogue {
  /** Whether the logon still has the configuration and dictionaries from which it was made. */
  isCurrent(): boolean;
}

export async function openCatalogue(process: Process, sources: readonly Source[]): Promise<HostCatalogue> {
  const { settings } = await loadConfiguration(process);
  const isCurrent = watchSiteFiles(process, [CONFIGURATION, settings.dictionary]);
  const described = await describeSources(process, settings.dictionary, sources);
  return { ...described, isCurrent, ...conventionsOf(process, settings) };
}

/** Answers the compiler's thread from the logon's catalogue. */
export function catalogueHost(process: Process): CatalogueHost {
  return {
    async describe({ sources, formats }) {
      const { describe, format, dates, conventions } = await openCatalogue(process, sources);
      return { sources: sources.map(describe), formats: formats.map(format), dates, conventions };
    },
  };
}
