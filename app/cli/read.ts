// A command that only reads. Its output is Git's, byte for byte.
import { StringDecoder } from 'node:string_decoder'
import { textOf } from '../../main/fs/buffers'
import type { Repository } from '../../main/session/repository'
import type { Action } from '../../shared/model/action'
import { interruptible } from './interruptions'
import { complain, printAdvice, printJson, relay } from './output'
import { asJson, type Preview } from './plan'
import { EXIT } from './usage'

const MAX_JSON_OUTPUT = 64 * 2 ** 20

async function readAsJson(repository: Repository, action: Action, preview: Preview): Promise<number | null> {
  const [chunks, errors, full] = [[] as Buffer[], new StringDecoder(), new AbortController()]
  let size = 0
  const onOutput = (chunk: Buffer, stream: 'stdout' | 'stderr') => {
    if (stream === 'stderr') return relay(errors.write(chunk), 'stderr')
    if (size <= MAX_JSON_OUTPUT) chunks.push(chunk)
    if ((size += chunk.length) > MAX_JSON_OUTPUT) full.abort()
  }
  const { status } = await repository.read(action, { onOutput, signal: full.signal, keepsTerminal: true })
  const output = textOf(Buffer.concat(chunks).subarray(0, MAX_JSON_OUTPUT))
  if (full.signal.aborted) complain('The output is cut at 64 MB. Without --json there is no limit.')
  const outcome = status === 0 && !full.signal.aborted ? 'done' : 'failed'
  printJson({ ...asJson(preview), outcome, output, status, surprises: [], notes: [], undoable: false })
  return outcome === 'done' ? 0 : 1
}

/** Gives the exit status. */
export async function readAndReport(repository: Repository, action: Action, preview: Preview, json: boolean) {
  if (!json) printAdvice(preview.advice)
  const status = json
    ? await readAsJson(repository, action, preview)
    : (
        await interruptible(({ signal }) =>
          repository.read(action, { signal, keepsTerminal: true, usesTerminal: true }),
        )
      ).status
  return status === 0 ? EXIT.done : EXIT.failed
}
