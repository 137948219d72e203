// Runs a bundle from the bytecode that the build made of it, which spares every start the parsing and compiling.
// The build copies this into the command, and into the start of a report's thread.
const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { join } = process.getBuiltinModule('node:path');
const { Script } = process.getBuiltinModule('node:vm');

/** Bytecode suits only the Node that made it. Any other finds none, and compiles the bundle as usual. */
export const bytecodeOf = (bundle) => `${bundle}.${process.version}-${process.platform}-${process.arch}.bin`;

/** A bundle's text is ASCII, and is one function, which takes two ways to load a package and its own path. */
export function compile(bundle, cachedData) {
  return new Script(readFileSync(bundle, 'latin1'), { filename: bundle, cachedData });
}

export function run(starter, name) {
  const bundle = join(starter, '..', 'bundles', `${name}.js`);
  const cachedData = existsSync(bytecodeOf(bundle)) ? readFileSync(bytecodeOf(bundle)) : undefined;
  return compile(bundle, cachedData).runInThisContext()(createRequire(bundle), (name) => import(name), bundle);
}
