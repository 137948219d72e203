// How esbuild is to treat the host's imports.
import { resolve } from 'node:path';

/** Importing one of Node's modules loads all that it would have left until needed. This takes only the names in use. */
export const plainBuiltins = {
  name: 'plain-builtins',
  setup(build) {
    build.onResolve({ filter: /^node:/ }, ({ path, kind }) => ({ path, namespace: `builtin-${kind}` }));
    const builtin = (path) => `process.getBuiltinModule('${path}')`;
    build.onLoad({ filter: /./, namespace: 'builtin-require-call' }, ({ path }) => ({
      contents: `module.exports = ${builtin(path)};`,
    }));
    build.onLoad({ filter: /./, namespace: 'builtin-import-statement' }, ({ path }) => ({
      contents: [
        `const take = (name) => ${builtin(path)}[name];`,
        `export default /* @__PURE__ */ ${builtin(path)};`,
        ...Object.keys(process.getBuiltinModule(path)).map(
          (key) => `export const ${key} = /* @__PURE__ */ take('${key}');`,
        ),
      ].join('\n'),
    }));
  },
};

/** A bundle that is a function cannot import, so it is handed `require`, and `importLater` for an `await import`. */
export const handedDependencies = (packages) => ({
  name: 'handed-dependencies',
  setup(build) {
    build.onResolve({ filter: new RegExp(`^(${packages.join('|')})(/|$)`) }, ({ path, namespace, kind }) => {
      if (namespace === 'required') return { path, external: true };
      return { path, namespace: kind === 'dynamic-import' ? 'imported' : 'required' };
    });
    build.onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: `module.exports = require('${path}');`,
    }));
    // Before Node 22.12, pdfkit cannot be required.
    build.onLoad({ filter: /./, namespace: 'imported' }, ({ path }) => ({
      contents: `export default (await importLater('${path}')).default;`,
    }));
  },
});

/**
 * Every start needs `level`, so its many files are bundled, and only its native part is left to the installed package.
 * That is why package.json holds classic-level to one version.
 */
export const levelBinding = {
  name: 'level-binding',
  setup(build) {
    build.onResolve({ filter: /^\.\/binding$/ }, () => ({ path: 'classic-level/binding.js', external: true }));
  },
};

/** None of our modules is imported for its effects, so one whose exports go unused can be left out. */
export const withoutEffects = {
  name: 'without-effects',
  setup(build) {
    build.onResolve({ filter: /^\..*\.ts$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path),
      sideEffects: false,
    }));
  },
};
