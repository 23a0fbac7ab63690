// Which files a row's button, key or menu acts on.
import type { Row, Section } from '../../../../shared/model/listing'
import type { Bytes } from '../../../../shared/util/bytes'
import { countOf } from '../../../../shared/util/wording'
import { api } from '../../../data/bridge'
import { fileList, type Listed } from '../queries'

/** One row, or the ticked files of a section. */
export type Target = { section: Section; row: Row } | { section: Section; ticked: number }

export const isPicked = (row: Row): boolean => (row.kind === 'file' ? row.picked : row.pickedFiles === row.files)

/** A pattern picks every row that is shown, so there the rows stand alone, or none could be staged by itself. */
export function tickedIn({ query, sections }: Listed, section: Section): number {
  return query.selection.kind === 'names' ? (sections.find((each) => each.section === section)?.picked ?? 0) : 0
}

/** A row that is one of several ticked ones stands for them all. */
export const targetOf = (section: Section, row: Row, ticked: number): Target =>
  ticked > 1 && isPicked(row) ? { section, ticked } : { section, row }

export const labelFor = (verb: string, target: Target): string =>
  'ticked' in target ? `${verb} ${countOf(target.ticked, 'file')}` : verb

/** A folder stands for the files that are shown in it, not for those that the picker hides. */
export async function namesOf(target: Target): Promise<Bytes[]> {
  const { query } = fileList.get().data!.listed!
  if ('ticked' in target) {
    const onlyTicked = { ...query, onlyPicked: true, search: '', tree: false }
    return api.names(onlyTicked, target.section, { from: 0, to: target.ticked })
  }
  const { row, section } = target
  if (row.kind === 'folder') return api.names(query, section, { folder: row.path })
  return row.renamedFrom ? [row.renamedFrom, row.path] : [row.path]
}
