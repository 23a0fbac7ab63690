// The list of changes in the diff viewer.
import type { Section } from '../../../shared/model/listing'
import { PathspecError } from '../../../shared/pathspec/error'
import { asBytes } from '../../../shared/util/bytes'
import type { QueryContext } from '../../plan/query-context'
import { comparisonOf } from '../../state/diffs'
import { listedFiles, type DiffProviders, type SourceFile } from '../diff/provider'
import { fileListOf } from './listing'

const BADGES: Partial<Record<Section, string>> = { staged: 'Staged', unstaged: 'Unstaged' }

export const changesDiffs = ({
  state: latest,
  place,
}: QueryContext): Pick<DiffProviders, 'changesFiles' | 'sectionContent'> => ({
  async changesFiles(source) {
    const state = await latest()
    const list = await fileListOf(state, place, source.query).catch((error: unknown) => {
      if (error instanceof PathspecError) return null
      throw error
    })
    if (!list) return listedFiles([])
    // A file in conflict has an editor of its own.
    const sections = source.sections.filter((section) => section !== 'conflicted')
    const describe = (section: Section, position: number): SourceFile => {
      const { path, state: fileState, renamedFrom } = list.describe(section, position)
      const content = () => ({ comparison: comparisonOf(state, section, path) })
      const target = { kind: 'section' as const, section, path }
      return { target, path, state: fileState, renamedFrom, badge: BADGES[section], content }
    }
    return {
      total: sections.reduce((sum, section) => sum + list.shownIn(section).length, 0),
      all: () => sections.flatMap((section) => list.shownIn(section).map((position) => describe(section, position))),
      find(key) {
        const section = sections.find((each) => key.startsWith(`${each}:`))
        if (!section) return undefined
        const position = list.files.source.table.positionOf(asBytes(key.slice(section.length + 1)))
        return list.shownIn(section).includes(position) ? describe(section, position) : undefined
      },
    }
  },

  sectionContent: async ({ section, path }) => ({ comparison: comparisonOf(await latest(), section, path) }),
})
