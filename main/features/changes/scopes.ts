import type { FileRow, FileState, Scope, Section } from '../../../shared/model/listing'
import type { PathSource } from '../../../shared/pathspec/match'
import type { ChangedFile, Letter } from '../../formats/parse-status'
import { memo } from '../../../shared/util/memo'
import { allPositions } from '../../state/sources'
import { perState, type RepositoryState } from '../../state/state'
import { ignoredSubmodules } from './ignored-submodules'

export interface ScopeFiles {
  source: PathSource
  /** The positions in each section. */
  sections: [Section, number[]][]
  /** 1 for each position that is in a section, or is the old name of a rename that is. */
  listed: Uint8Array
}

/** The old name of a rename has no row of its own. */
export const isStagedRow = ({ renames }: RepositoryState, { path, staged }: ChangedFile): boolean =>
  staged === 'D' ? !renames.renamedAway.has(path) : staged !== null

async function findScope(state: RepositoryState, scope: Scope): Promise<Omit<ScopeFiles, 'listed'>> {
  const changed = (wanted: (file: ChangedFile) => unknown) =>
    state.changed.filter(wanted).map(({ position }) => position)
  const files = (positions: number[], source: PathSource = state) => ({
    source,
    sections: [['files', positions] as [Section, number[]]],
  })
  const whole = (source: PathSource) => files(allPositions(source.table), source)
  switch (scope) {
    case 'changes': {
      const ignored = await ignoredSubmodules(state)
      return {
        source: state,
        sections: [
          ['conflicted', changed(({ conflict }) => conflict)],
          ['unstaged', changed(({ path, unstaged, untracked }) => (unstaged ? !ignored.has(path) : untracked))],
          ['staged', changed((file) => isStagedRow(state, file))],
        ],
      }
    }
    case 'tracked':
      return files(allPositions(state.table).filter((at) => state.isTrackedAt(at)))
    case 'modified':
      return files(changed(({ unstaged, conflict }) => unstaged ?? conflict))
    case 'deleted':
      return files(changed(({ unstaged, conflict, diskMode }) => (unstaged ?? conflict) && diskMode === null))
    case 'untracked':
      return files(changed(({ untracked }) => untracked))
    case 'unmerged':
      return files(changed(({ conflict }) => conflict))
    case 'sparse':
      return files(allPositions(state.table).filter((at) => state.isSkippedAt(at)))
    case 'ignored':
      return whole(await state.ignored())
    case 'submodules':
      return whole(await state.withSubmodules())
  }
}

export const filesIn = perState((state) =>
  memo(async (scope: Scope): Promise<ScopeFiles> => {
    const { source, sections } = await findScope(state, scope)
    const listed = new Uint8Array(source.table.size)
    for (const [, positions] of sections) for (const position of positions) listed[position] = 1
    if (scope === 'changes') for (const { position, staged } of state.changed) if (staged) listed[position] = 1
    return { source, sections, listed }
  }),
)

const STATES: Record<Letter, FileState> = { A: 'added', M: 'modified', D: 'deleted', T: 'retyped' }

const CONFLICTS: Record<string, string> = {
  UU: 'changed by both',
  AA: 'added by both',
  DD: 'deleted by both',
  AU: 'added by us',
  UA: 'added by them',
  DU: 'deleted by us',
  UD: 'deleted by them',
}

export function describeFile(
  state: RepositoryState,
  scope: Scope,
  section: Section,
  position: number,
): Pick<FileRow, 'state' | 'detail' | 'renamedFrom'> {
  const file = state.statusAt(position)
  if (scope === 'ignored') return { state: 'ignored' }
  if (!file) return { state: state.isSkippedAt(position) ? 'sparse' : 'unchanged' }
  if (file.conflict) return { state: 'conflicted', detail: CONFLICTS[file.conflict] }
  const detail = file.nested ? 'repository' : state.submodules.has(file.path) ? 'submodule' : undefined
  if (section !== 'staged' && file.untracked) return { state: 'untracked', detail }
  if (section !== 'staged' && file.unstaged) return { state: STATES[file.unstaged], detail }
  const renamedFrom = state.renamedFrom(file)
  if (renamedFrom) return { state: 'renamed', renamedFrom, detail }
  return { state: STATES[file.staged ?? 'M'], detail }
}
