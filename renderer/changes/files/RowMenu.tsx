import { ContextMenu } from 'radix-ui'
import type { ReactNode } from 'react'
import { asBytes, displayPath, toText, type Bytes } from '../../../shared/bytes'
import type { Spot } from '../../../shared/listing'
import { extensionOf, folderOf } from '../../../shared/paths'
import { ruleForPath } from '../../../shared/pathspec/ignore-rules'
import { escapeWildcards } from '../../../shared/pathspec/literal'
import { api } from '../../api'
import { attempt } from '../../frame/store'
import { perform } from '../../command/perform'
import { choosePreset } from '../../command/store'
import { useActionPreview, type ActionSource } from '../../command/useActionPreview'
import { useChanges } from '../store'
import { actionOnRow, ignoreAction, namesOf, quickVerbsFor } from './actions'

function Item({ onSelect, children }: { onSelect: () => unknown; children: ReactNode }) {
  return (
    <ContextMenu.Item className="menu-item" onSelect={() => attempt(Promise.resolve(onSelect()))}>
      {children}
    </ContextMenu.Item>
  )
}

function ActionItem({ action, children }: { action: ActionSource; children: ReactNode }) {
  const { onFocus, onBlur } = useActionPreview(action, { onAnyFocus: true })
  return (
    <ContextMenu.Item className="menu-item" onFocus={onFocus} onBlur={onBlur} onSelect={() => attempt(perform(action))}>
      {children}
    </ContextMenu.Item>
  )
}

function rulesFor(path: Bytes): Bytes[] {
  const extension = extensionOf(path)
  return [
    ruleForPath(path),
    ...(extension && !path.endsWith('/') ? [asBytes(`*${escapeWildcards(extension)}`)] : []),
    ...(folderOf(path) ? [ruleForPath(folderOf(path))] : []),
  ]
}

function Items({ section, row }: Spot) {
  const isUntracked = row.kind === 'file' && row.state === 'untracked'
  const canIgnore = isUntracked || row.kind === 'folder'
  const continueWith = async (preset: string) => {
    useChanges.setState({ mode: 'names', names: await namesOf(section, row) })
    choosePreset(preset)
  }
  return (
    <>
      {quickVerbsFor(section, row)
        .toReversed()
        .map((verb) => (
          <ActionItem key={verb} action={() => actionOnRow(verb, section, row)}>
            {verb}
          </ActionItem>
        ))}
      {(isUntracked ? [] : ['Restore', 'Stash', 'Move', 'Remove']).map((preset) => (
        <Item key={preset} onSelect={() => continueWith(preset)}>
          {preset}…
        </Item>
      ))}
      {canIgnore && <ContextMenu.Separator />}
      {canIgnore &&
        rulesFor(row.path).map((rule) => (
          <ActionItem key={rule} action={ignoreAction(rule)}>
            Ignore <code className="truncate">{displayPath(rule)}</code>
          </ActionItem>
        ))}
      <ContextMenu.Separator />
      {row.kind === 'file' && (
        <Item onSelect={() => setTimeout(() => useChanges.setState({ isExplaining: true }))}>Why?</Item>
      )}
      <Item onSelect={() => api.copy(toText(row.path))}>Copy path</Item>
    </>
  )
}

function CurrentItems() {
  const current = useChanges((state) => state.current)
  return current && <Items {...current} />
}

/** The context menu of a list, for the row that is current. */
export function RowMenu({ children }: { children: ReactNode }) {
  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger className="pane">{children}</ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content
          className="popup"
          collisionPadding={8}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <CurrentItems />
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  )
}
