import { useMemo, type UIEvent } from 'react'
import type { Stage } from '../../../shared/features/conflicts/conflict'
import { locateBlocks } from '../../../shared/features/conflicts/locate'
import { Split } from '../../ui/Split'
import type { Merge } from './editor/blocks'
import type { Progress } from './ResultPane'
import { StagePane } from './StagePane'
import { useKept } from './useKept'

const STAGES: Stage[] = ['ours', 'base', 'theirs']

/** Sideways, the other versions follow the one under the pointer, so that the same columns are compared. */
function scrollTogether({ target, currentTarget }: UIEvent): void {
  const scrolled = target as Element
  if (!scrolled.matches('.cm-scroller:hover')) return
  for (const other of currentTarget.querySelectorAll('.cm-scroller:not(:hover)')) other.scrollLeft = scrolled.scrollLeft
}

interface Props {
  given: Merge
  fileName: string
  progress: Progress | null
  showsBase: boolean
}

/** The file's versions, side by side. */
export function Stages({ given: { sources, names }, fileName, progress, showsBase }: Props) {
  // Finding the blocks in each stage takes a diff, which typing between the blocks cannot change.
  const located = useKept(progress, progress?.blocks.map(({ ours, theirs }) => `${ours}\0${theirs}`).join('\0'))
  const ranges = useMemo(
    () => STAGES.map((stage) => located && locateBlocks(located.text, located.blocks, stage, sources)),
    [located, sources],
  )
  const panes = STAGES.map((stage, at) => {
    const text = stage === 'base' && !showsBase ? null : sources.versions[stage]
    const shown = { stage, fileName, name: names[stage], ranges: ranges[at]!, blocks: located?.blocks }
    const content = text !== null && <StagePane {...shown} text={text} current={progress?.current ?? -1} />
    return content && { id: stage, minSize: 90, content }
  })
  return (
    <div className="pane" onScrollCapture={scrollTogether}>
      <Split name="stages" orientation="horizontal" panes={panes} />
    </div>
  )
}
