import type { DiffFile, DiffSource } from '../../../../shared/ipc/diff'
import { NO_PATHS } from '../../../../shared/model/action'
import type { ListQuery, Section } from '../../../../shared/model/listing'
import type { ListedFile } from '../store'

/** A conflict has an editor of its own. */
export const sectionsFor = ({ scope }: ListQuery): Section[] =>
  scope === 'changes' ? ['unstaged', 'staged'] : ['files']

/** It leaves out what hides no file, so that ticking a file or closing a folder does not load the diff again. */
export const sourceFor = (query: ListQuery): DiffSource => ({
  kind: 'changes',
  query: { ...query, selection: query.onlyPicked ? query.selection : NO_PATHS, collapsed: [] },
  sections: sectionsFor(query),
})

/** For a file of that source. */
export function listedFileOf({ target, path }: DiffFile): ListedFile {
  return { section: target.kind === 'section' ? target.section : 'files', path }
}
