// What a source of the inbox adds to the Review view, if it comes from another feature.
import type { ComponentType, ReactNode } from 'react'
import type { SourceKind } from '../../../shared/features/review/rounds'
import type { SeriesRow } from '../../../shared/features/review/views'
import type { MenuChoice } from '../../actions/menus/Menu'
import type { LineInFile } from '../../diff/props'
import { createSlot } from '../../ui/slot'

export interface RoundProps {
  series: SeriesRow
}

export interface LineNotesProps extends RoundProps {
  /** Call it with what to show below a line, which must be null for a line that has nothing. */
  children: (belowLine?: (at: LineInFile) => ReactNode) => ReactNode
}

export interface SourceParts {
  kind: SourceKind
  /** On the round's row, after its author. */
  RowMarks?: ComponentType<RoundProps>
  /** In the header, in place of Apply. */
  Buttons?: ComponentType<RoundProps>
  /** At the top of the overview of the whole round. */
  Overview?: ComponentType<RoundProps>
  /** In place of the whole pane, while the topic has no round. */
  ListedOnly?: ComponentType<RoundProps>
  /** In place of its files, for as long. */
  ListedFiles?: ComponentType<RoundProps>
  /** Around the diff of the whole round. */
  LineNotes?: ComponentType<LineNotesProps>
  /** Groups in the round's menu, before Review's own. */
  choices?: (series: SeriesRow) => MenuChoice[][]
}

export const sourceSlot = createSlot<SourceParts>()

export const partsFor = (series: SeriesRow | undefined): Omit<SourceParts, 'kind'> =>
  sourceSlot.values.find(({ kind }) => kind === series?.source) ?? {}

/** Bars above the list, also while it is empty. */
export const inboxToolsSlot = createSlot<ComponentType>()
