import { ChevronDown, Columns3 } from 'lucide-react'
import { useCallback, useDeferredValue, useMemo, useState } from 'react'
import { toText } from '../../../shared/util/bytes'
import { sourcesOf } from '../../../shared/features/conflicts/blocks'
import {
  SIDES,
  sideLabel,
  type Conflict,
  type ConflictText,
  type Side,
} from '../../../shared/features/conflicts/conflict'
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
import { take } from './editor/blocks'
import { ResultPane, type Progress } from './ResultPane'
import { useConflictLayout } from './layout'
import { Stages } from './Stages'
import { useKept } from './useKept'
import { useResult } from './useResult'

/** Below this, each of three versions would have fewer than 60 columns, so the base starts hidden. */
const WIDTH_FOR_BASE = 1440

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

  const [body, isNarrow] = useIsNarrow<HTMLDivElement>(WIDTH_FOR_BASE)
  const showsBase = useConflictLayout((state) => state.showsBase) ?? !isNarrow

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
        {given.sources.versions.base !== null && (
          <Button
            icon={Columns3}
            label="Show the base"
            aria-pressed={showsBase}
            onClick={() => useConflictLayout.setState({ showsBase: !showsBase })}
          />
        )}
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
      <div ref={body} className="merge-editor">
        <Split
          name="merge"
          orientation="vertical"
          panes={[
            {
              id: 'stages',
              size: '38%',
              minSize: 44,
              content: <Stages {...{ given, fileName, showsBase }} progress={settled} />,
            },
            { id: 'result', minSize: 90, content: resultPane },
          ]}
        />
      </div>
    </>
  )
}
