import { useCallback, useLayoutEffect, useRef, useState } from 'react'
import { flushSync } from 'react-dom'
import { visible } from '../../shared/util/bytes'
import { shortcutOf } from '../../shared/model/menu'
import { bestMatches } from '../../shared/features/refs/search'
import type { Action } from '../../shared/model/action'
import type { Shell } from '../../shared/command/shell'
import { api } from '../data/bridge'
import type { Query } from '../data/query/query'
import { useApp } from '../data/app'
import { useQuery } from '../data/query/useQuery'
import type { PaletteCommand } from '../actions/menus/commands'
import { allCommands, runCommand, usePalette } from './commands'
import { SearchList } from '../actions/menus/SearchList'
import { FEATURES } from './features'

const MAX_MATCHES = 40

export const closePalette = () => usePalette.setState({ isOpen: false })

const commandTextQuery: Query<[Action, isOutline: boolean, Shell], string | null> = {
  name: 'paletteCommand',
  scope: 'repository',
  fetch: async ([action, isOutline, shell]) =>
    isOutline ? api.spellAction(action, shell) : (await api.quickPlan(action, shell)).shell,
}

function Row({ command }: { command: PaletteCommand }) {
  const { id, title, hint, outline } = command
  const action = outline ?? command.action
  const shell = useApp((state) => state.settings.shell)
  const { data: spelled } = useQuery(
    commandTextQuery,
    typeof action === 'object' ? [action, outline !== undefined, shell] : null,
  )
  const keys = id && shortcutOf(id, useApp.getState().platform)
  return (
    <>
      <span className="palette-title truncate">{title}</span>
      <code className="muted truncate spacer">{visible(spelled || (hint ?? ''))}</code>
      {keys && <kbd>{keys}</kbd>}
    </>
  )
}

function OpenPalette() {
  const dialog = useRef<HTMLDialogElement>(null)
  useLayoutEffect(() => {
    const element = dialog.current!
    element.showModal()
    element.querySelector('input')!.focus()
    // Closing it gives the focus back.
    return () => element.close()
  }, [])
  const [commands] = useState(() =>
    allCommands().map((command, at) => ({ ...command, group: command.group.title, key: `command ${at}` })),
  )
  const find = useCallback(
    (query: string) => {
      if (!query.trim()) return commands
      const textOf = ({ title, hint = '', outline, action = outline }: PaletteCommand) =>
        `${title} ${hint} ${typeof action === 'object' ? `git ${action.verb}` : ''}`
      const matches = bestMatches(commands, query, textOf, MAX_MATCHES).map((command) => ({
        ...command,
        group: undefined,
      }))
      const searched = FEATURES.flatMap(({ searchCommands }) => searchCommands?.(query) ?? [])
      return [...matches, ...searched.map((command) => ({ ...command, group: command.group.title }))]
    },
    [commands],
  )
  const onChoose = (command: PaletteCommand) => {
    flushSync(closePalette)
    runCommand(command)
  }
  return (
    <dialog
      ref={dialog}
      className="palette"
      aria-label="Palette"
      onClose={closePalette}
      onClick={({ target }) => target === dialog.current && closePalette()}
    >
      <SearchList<PaletteCommand & { key: string; group?: string }>
        label="Search"
        placeholder="Search for an action, a Git command or a branch"
        {...{ find, onChoose }}
      >
        {(command) => <Row command={command} />}
      </SearchList>
    </dialog>
  )
}

export function Palette() {
  const isOpen = usePalette((state) => state.isOpen)
  return isOpen && <OpenPalette />
}
