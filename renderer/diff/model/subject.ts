import type { DiffSource } from '../../../shared/ipc/diff'
import { hashOf } from '../../data/query/client'

/** Sources with the same subject differ only in which files they pick, so those files keep their place and state. */
export function subjectOf(source: DiffSource): string {
  switch (source.kind) {
    case 'changes':
      return source.kind
    case 'commits':
      return hashOf([source.kind, source.pair])
    case 'patch':
      return hashOf([source.kind, source.mail])
    case 'point':
      return hashOf([source.kind, source.view.point, source.view.against])
    case 'one':
      return hashOf([source.target.kind === 'sides' ? source.target.comparison.path : source.target])
    default:
      return hashOf([source])
  }
}

/** A file by itself, with no changes to show. */
export const isPlainFile = (source: DiffSource): boolean => source.kind === 'one' && source.target.kind === 'file'
