import { useCallback, useState } from 'react'
import { flushSync } from 'react-dom'
import { visible } from '../../shared/util/bytes'
import { shortcutOf } from '../../shared/model/menu'
import { bestMatches } from '../../shared/features/refs/search'
import type { Action } from '../../shared/model/action'
import type { Shell } from '../../shared/command/shell'
import { api } from '../data/bridge'
import type { Query } from '../data/query/query'
import { generationOf, useApp } from '../data/app'
import { useQuery } from '../data/query/useQuery'
import type { FoundCommand, Modifier, PaletteCommand } from '../actions/menus/commands'
import { allCommands, runCommand, usePalette } from './commands'
import { SearchDialog } from '../actions/menus/SearchDialog'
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

const lookUpQuery: Query<[string], FoundCommand[]> = {
  name: 'paletteLookUp',
  oneAtATime: true,
  fetch: async ([query]) =>
    (await Promise.all(FEATURES.flatMap(({ lookUpCommands }) => lookUpCommands?.(query) ?? []))).flat(),
}

function Row({ command }: { command: PaletteCommand }) {
  const { id, title, hint, outline, variants = {} } = command
  const action = outline ?? command.action
  const shell = useApp((state) => state.settings.shell)
  const { data: spelled } = useQuery(
    commandTextQuery,
    typeof action === 'object' ? [action, outline !== undefined, shell] : null,
  )
  const keys = id ? shortcutOf(id, useApp.getState().platform) : command.keys
  return (
    <>
      <span className="palette-title truncate">{title}</span>
      <code className="muted truncate spacer">{visible(spelled || (hint ?? ''))}</code>
      {keys && <kbd>{keys}</kbd>}
      {Object.entries(variants).map(([modifier, { label }]) => (
        <span key={modifier} className="variant muted">
          {label} <kbd>{modifier}+Enter</kbd>
        </span>
      ))}
    </>
  )
}

function OpenPalette() {
  const [commands] = useState(() =>
    allCommands().map((command, at) => ({ ...command, group: command.group.title, key: `command ${at}` })),
  )
  const [typed, onQuery] = useState('')
  const isAsked = useApp((state) => generationOf(state) !== null) && typed.trim() !== ''
  const { data: lookedUp, isCurrent } = useQuery(lookUpQuery, isAsked ? [typed] : null)
  const fetching = {
    onQuery,
    isPending: isAsked && !isCurrent,
    isFetched: ({ key }: { key: string }) => lookedUp?.some((command) => command.key === key) ?? false,
  }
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
      return [
        ...matches,
        ...searched.concat(lookedUp ?? []).map((command) => ({ ...command, group: command.group.title })),
      ]
    },
    [commands, lookedUp],
  )
  const onChoose = (command: PaletteCommand, held?: Modifier) => {
    flushSync(closePalette)
    runCommand({ ...command, ...(held && command.variants?.[held]) })
  }
  return (
    <SearchDialog label="Palette" onClose={closePalette}>
      <SearchList<PaletteCommand & { key: string; group?: string }>
        label="Search"
        placeholder="Search for an action, a Git command, a branch or a file"
        {...{ find, fetching, onChoose }}
      >
        {(command) => <Row command={command} />}
      </SearchList>
    </SearchDialog>
  )
}

export function Palette() {
  const isOpen = usePalette((state) => state.isOpen)
  return isOpen && <OpenPalette />
}
