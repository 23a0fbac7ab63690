import { ChevronDown } from 'lucide-react'
import { useCallback, useDeferredValue, useMemo, useState } from 'react'
import { toText } from '../../../shared/util/bytes'
import { sourcesOf } from '../../../shared/features/conflicts/blocks'
import {
  SIDES,
  sideLabel,
  type Conflict,
  type ConflictText,
  type Side,
  type Stage,
} from '../../../shared/features/conflicts/conflict'
import { locateBlocks } from '../../../shared/features/conflicts/locate'
import { MODE } from '../../../shared/model/entry'
import { baseName } from '../../../shared/util/paths'
import { ActionButton } from '../../actions/controls/ActionButton'
import { perform, runShown } from '../../actions/state/perform'
import { useCommand } from '../../actions/state/store'
import { openInChoices } from '../desktop/menus'
import { shortcut } from '../../data/app'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { CheckField } from '../../ui/Field'
import { Menu, type MenuChoice } from '../../actions/menus/Menu'
import { Split } from '../../ui/Split'
import { useIsNarrow } from '../../ui/hooks/useIsNarrow'
import { attempt } from '../../data/notices'
import { ConflictHeader } from './ConflictHeader'
import { take, type Merge } from './editor/blocks'
import { ResultPane, type Progress } from './ResultPane'
import { StagePane } from './StagePane'
import { useResult } from './useResult'

const STAGES: Stage[] = ['ours', 'base', 'theirs']
/** Below this, three versions would wrap after every word, so the base is left out. */
const WIDTH_FOR_BASE = 600

/** Keeps the same object while its keys stay the same, though each refresh or keystroke brings an equal copy. */
function useKept<Value>(value: Value, ...keys: unknown[]): Value {
  const [kept, setKept] = useState({ value, keys })
  if (keys.every((key, at) => key === kept.keys[at])) return kept.value
  setKept({ value, keys })
  return value
}

function Stages({ given, fileName, progress }: { given: Merge; fileName: string; progress: Progress | null }) {
  const { sources, names } = given
  // Finding the blocks in each stage takes a diff, which typing between the blocks cannot change.
  const located = useKept(progress, progress?.blocks.map(({ ours, theirs }) => `${ours}\0${theirs}`).join('\0'))
  const ranges = useMemo(
    () => STAGES.map((stage) => located && locateBlocks(located.text, located.blocks, stage, sources)),
    [located, sources],
  )
  const [pane, isNarrow] = useIsNarrow<HTMLDivElement>(WIDTH_FOR_BASE)
  const panes = STAGES.map((stage, at) => {
    const text = stage === 'base' && isNarrow ? null : sources.versions[stage]
    const shown = { stage, fileName, name: names[stage], ranges: ranges[at]!, current: progress?.current ?? -1 }
    return text !== null && { id: stage, minSize: 90, content: <StagePane {...shown} text={text} /> }
  })
  return (
    <div ref={pane} className="pane">
      <Split name="stages" orientation="horizontal" panes={panes} />
    </div>
  )
}

export function MergeEditor({ conflict, text }: { conflict: Conflict; text: ConflictText }) {
  const { path, names, versions, choices } = conflict
  const { editor, result, actionFor, isUnsaved, hasChangedOnDisk, onChange, keepEdit, loadFromDisk } = useResult(
    conflict,
    text,
  )
  const [progress, setProgress] = useState<Progress | null>(null)
  const settled = useDeferredValue(progress)
  const fileName = toText(baseName(path))
  const basis = useKept(
    { text, names, format: result.format },
    JSON.stringify([versions, names, result.format, text.markerSize]),
  )
  const given = useMemo(() => ({ sources: sourcesOf(basis.text, basis.format), names: basis.names }), [basis])

  const executable = SIDES.find((side) => versions[side]?.mode === MODE.executable)
  const plain = SIDES.find((side) => versions[side]?.mode === MODE.file)
  const modesConflict = !versions.base && executable && plain
  const [modeFrom, setModeFrom] = useState<Side>('ours')
  const save = useCallback(() => actionFor({ unstaged: true }), [actionFor])
  const markResolved = useCallback(
    () => actionFor(modesConflict ? { take: modeFrom } : {}),
    [actionFor, modesConflict, modeFrom],
  )
  const onSave = (isResolved: boolean) =>
    attempt(isResolved && useCommand.getState().pinned ? runShown() : perform(isResolved ? markResolved : save))

  const hasBlocks = Boolean(progress?.blocks.length)
  const menu = (): MenuChoice[][] => [
    SIDES.map((side) => ({
      label: `Take ${sideLabel(names[side])} in every conflict left`,
      disabled: !hasBlocks,
      onSelect: () => take(editor.current!, 'all', [side]),
    })),
    choices
      .filter(({ action }) => action.options.take ?? action.options.keep)
      .map(({ label, action }) => ({ label, action, detail: action.options.take ? 'the whole file' : undefined })),
    [{ label: 'Drop my edits', disabled: !isUnsaved, onSelect: loadFromDisk }, ...openInChoices(path)],
  ]
  const trigger = (
    <Button small look="quiet">
      Whole file <ChevronDown className="muted" />
    </Button>
  )
  const resultPane = (
    <ResultPane
      {...{ editor, fileName, given, isUnsaved, progress, onChange, onSave }}
      format={result.format}
      text={result.text}
      onProgress={setProgress}
      action={markResolved}
      menu={<Menu trigger={trigger} groups={menu} />}
    />
  )
  return (
    <>
      <ConflictHeader conflict={conflict}>
        {modesConflict && (
          <CheckField
            label="Executable"
            value={modeFrom === executable}
            onChange={(isOn) => setModeFrom(isOn ? executable : plain)}
          />
        )}
        <ActionButton
          action={save}
          disabled={!isUnsaved || hasChangedOnDisk}
          title={`Save, and leave it in conflict (${shortcut('S')})`}
        >
          Save
        </ActionButton>
        <ActionButton
          look={hasBlocks ? 'plain' : 'primary'}
          action={markResolved}
          disabled={hasChangedOnDisk}
          title={shortcut('Enter')}
        >
          Mark resolved
        </ActionButton>
      </ConflictHeader>
      {hasChangedOnDisk && (
        <Callout
          level="warning"
          actions={
            <>
              <Button small onClick={keepEdit}>
                Keep my edits
              </Button>
              <Button small onClick={loadFromDisk}>
                Load the file
              </Button>
            </>
          }
        >
          The file has changed on disk since you began. Saving your edits would replace that change.
        </Callout>
      )}
      <div className="merge-editor">
        <Split
          name="merge"
          orientation="vertical"
          panes={[
            { id: 'stages', size: '38%', minSize: 44, content: <Stages {...{ given, fileName }} progress={settled} /> },
            { id: 'result', minSize: 90, content: resultPane },
          ]}
        />
      </div>
    </>
  )
}
