// The extension `REUC` keeps the stages of conflicts that have been resolved, so that they can be brought back. Each
// record is a path and the modes of stages 1 to 3, each ended by a NUL, and then an id for each mode that is not 0.
import type { Entry } from '../../../shared/model/entry'
import { bufferOf, bytesOf } from '../../fs/buffers'

export const RESOLVE_UNDO = 'REUC'

type Stages = readonly (Entry & { stage: number })[]
export type ResolvedConflicts = ReadonlyMap<string, Stages>

export function parseResolveUndo(content: Buffer, oidBytes: number): ResolvedConflicts {
  const resolved = new Map<string, Stages>()
  const [text, record] = [bytesOf(content), /([^\0]+)\0(\d+)\0(\d+)\0(\d+)\0/y]
  const nextOid = () => content.toString('hex', record.lastIndex, (record.lastIndex += oidBytes))
  for (let match = record.exec(text); match; match = record.exec(text)) {
    const stages = match.slice(2).flatMap((mode, at) => (mode === '0' ? [] : { mode, oid: nextOid(), stage: at + 1 }))
    resolved.set(match[1]!, stages)
  }
  return resolved
}

export function encodeResolveUndo(resolved: ResolvedConflicts): Buffer {
  const records = [...resolved].map(([path, stages]) => {
    const modes = [1, 2, 3].map((stage) => `${stages.find((each) => each.stage === stage)?.mode ?? 0}\0`)
    return `${path}\0${modes.join('')}${stages.map(({ oid }) => bytesOf(Buffer.from(oid, 'hex'))).join('')}`
  })
  return bufferOf(records.sort().join(''))
}
