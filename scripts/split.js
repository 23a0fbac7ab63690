import { mkdir, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { build, transform } from 'esbuild'

/** esbuild leaves regular expressions as they are, and one wide character doubles the memory of a whole script. */
export const inAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)

/**
 * Exports become getters, which are slow in a hot loop. Ours are all constants, so they can be copied, unless the piece
 * has a module that is set up later, by `__esm`.
 */
const PLAIN_EXPORTS = 'module.exports={...module.exports}\n'

/**
 * Bundles for Node, with what is imported on demand in files of its own, so that it is not even parsed before then.
 * esbuild splits only ES modules, which Electron is slower to start, so each piece is then made CommonJS.
 */
export async function buildInPieces(options) {
  const result = await build({
    ...options,
    platform: 'node',
    format: 'esm',
    splitting: true,
    write: false,
    outExtension: { '.js': '.cjs' },
    // It is only ever given to createRequire, which takes either.
    define: { 'import.meta.url': '__filename' },
  })
  for (const { path, text } of result.outputFiles) {
    const { code } = await transform(text, {
      format: 'cjs',
      platform: 'node',
      target: options.target,
      supported: { 'dynamic-import': false },
      // Less to read at each start. Names stay, for stack traces.
      minifyWhitespace: true,
      minifySyntax: true,
    })
    await mkdir(dirname(path), { recursive: true })
    await writeFile(path, inAscii(/\b__esm\b/.test(code) ? code : code + PLAIN_EXPORTS))
  }
  return result
}
