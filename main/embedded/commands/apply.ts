// Supports only the patches that Pathlight makes from selected lines: one file, from standard input.
import { asBytes } from '../../../shared/util/bytes'
import { cUnquote } from '../../../shared/util/c-quote'
import { parsePatch } from '../../../shared/diff/parse'
import { bufferOf, bytesOf } from '../../fs/buffers'
import { Failure } from '../call'
import { editWorktree } from '../guards'
import { staged } from '../store/staging-area'
import type { Repo } from '../store/repo'
import { applyPatch } from '../text/patch'
import { changesOnCheckout, convertsLineEnds, requireNoFilter } from '../worktree/conversion'
import { putFile, requireSafePath, writeFiles } from '../worktree/write'

const HEADER = /^diff --git [^\n]*\n(?:(new|deleted) file mode (\d+)\n)?--- ([^\n]*)\n\+\+\+ ([^\n]*)\n/

export function apply(repo: Repo): Promise<void> {
  const { call } = repo
  const args = call.parse('cached whitespace=')
  const [, event, newMode, from, to] = HEADER.exec(call.input) ?? []
  if (!to || call.input.includes('\ndiff --git ')) throw call.lacks('other than for picked lines')
  const written = event === 'deleted' ? from! : to
  const path = (cUnquote(asBytes(written)) ?? written).slice('a/'.length)
  requireSafePath(path)
  return editWorktree(repo, args, async (tree) => {
    const entry = tree.index.entry(path)
    const cached = args.has('cached')
    const mode = cached ? (entry?.intentToAdd && event === 'new' ? null : entry?.mode) : tree.modeOf(path)
    if (Boolean(mode) === (event === 'new'))
      throw new Failure(`${path} ${mode ? 'exists already' : 'does not exist'}`, 1)
    if (!cached && mode) await tree.requireStageable(path)
    const before = !mode ? '' : bytesOf(cached ? await repo.objects.read(entry!.oid) : tree.read(path))
    const after = applyPatch(before, parsePatch(asBytes(call.input)))
    if (after === null || (event === 'deleted' && after !== '')) throw new Failure(`the patch does not fit ${path}`, 1)

    if (event === 'deleted')
      await (cached ? tree.index.remove(path) : writeFiles(tree, new Map([[path, null]]), { stages: () => false }))
    else if (cached)
      tree.index.set(path, staged({ mode: mode ?? newMode!, oid: await repo.objects.write('blob', bufferOf(after)) }))
    else {
      const conversion = await tree.conversion(path)
      requireNoFilter(conversion, path)
      if (changesOnCheckout(conversion, after)) throw convertsLineEnds(path)
      if (!mode && tree.stat(path)) throw new Failure(`the folder ${path} is in the way`, 1)
      putFile(tree, path, mode ?? newMode!, bufferOf(after))
    }
  })
}
