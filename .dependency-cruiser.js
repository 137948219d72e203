// The layers of the source, as rules. docs/architecture.md says what each folder holds.

/**
 * Each folder's subfolders, lowest first. A subfolder imports only from those before it; those joined by commas stand
 * side by side, and know nothing of each other. A folder's own files stand above all its subfolders.
 */
export const LAYERS = {
  '': 'base < emulator < store < records < mpe < forms < dictionary < tabular < brw < toydb < classroom < web < operator',
  'store/': 'leveldb',
  'mpe/': 'host < accounts < files < tty < process < image, ksam, spool < io < ci < jobs < commands < programs',
  'mpe/ci/': 'syntax < expression',
  'mpe/programs/': 'subsystem < dbschema, dbutil, editor, fcopy, ksamutil, query',
  'brw/': 'language < rows < outputs < spec < plan < compiler, engine < sources < reports < screens < programs',
  'classroom/': 'lessons < accounts, checks',
  'web/': 'protocol < server, client',
  'web/server/': 'access < lines < routes',
  'web/client/': 'state < controls < terminal, lessons, class < panels',
  'operator/': 'system < operations, terminal',
};

const anyOf = (names) => `(${names.join('|')})`;
const rule = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

function rulesWithin(parent, order) {
  const layers = order.split(' < ').map((layer) => layer.split(', '));
  const outside = parent ? [] : ['test', 'scripts', 'node_modules'];
  const rules = layers.flatMap((layer, level) =>
    layer.flatMap((name) => {
      const folder = `^${parent}${name}/`;
      const allowed = `^${parent}${anyOf([name, ...layers.slice(0, level).flat(), 'node_modules'])}/`;
      return [
        rule(
          'one-way',
          `${parent}${name} imports only from below it`,
          { path: folder },
          { path: `^${parent}`, pathNot: allowed, dependencyTypes: ['local'] },
        ),
        rule(
          'through-index',
          `${parent}${name} is reached through its index.ts`,
          { pathNot: [folder, '^test/'] },
          { path: folder, pathNot: `${folder}index\\.ts$` },
        ),
      ];
    }),
  );
  const unlisted = { path: `^${parent}[^/]+/`, pathNot: `^${parent}${anyOf([...layers.flat(), ...outside])}/` };
  return [
    ...rules,
    rule('listed', 'Every folder has its place in LAYERS', {}, { ...unlisted, dependencyTypes: ['local'] }),
  ];
}

/** A folder that LAYERS does not divide has no subfolders. */
function undividedFolders() {
  const all = Object.entries(LAYERS).flatMap(([parent, order]) =>
    order.split(/ < |, /).map((name) => `${parent}${name}/`),
  );
  return all.filter((folder) => !(folder in LAYERS));
}

export default {
  forbidden: [
    ...Object.entries(LAYERS).flatMap(([parent, order]) => rulesWithin(parent, order)),
    rule('listed', 'Every folder has its place in LAYERS', {}, { path: `^${anyOf(undividedFolders())}[^/]+/` }),
    rule('no-circle', 'Type imports count too', {}, { circular: true }),
    rule('resolved', 'Every import leads somewhere', {}, { couldNotResolve: true }),
    rule('store', 'Only mpe and records touch the store', { pathNot: '^(store|records|mpe)/' }, { path: '^store/' }),
    rule('level', 'Only the store knows LevelDB', { pathNot: '^store/' }, { path: '^node_modules/(classic-)?level/' }),
    rule(
      'portable',
      'The page holds these, so they need no Node',
      { path: '^(base|emulator|web/protocol|web/client)/' },
      { dependencyTypes: ['core'] },
    ),
    rule(
      'page',
      'The page holds nothing of the host',
      { path: '^web/(protocol|client)/' },
      { pathNot: '^(base|emulator|web)/', dependencyTypes: ['local'] },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '^(dist|test|scripts|\\.bench)/|^[^/]*\\.(config\\.ts|js|json)$' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default', 'types'] },
  },
};
