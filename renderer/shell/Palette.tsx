import { useCallback, useEffect, useLayoutEffect, useRef, useState } from 'react'
import { flushSync } from 'react-dom'
import { visible } from '../../shared/util/bytes'
import { shortcutOf } from '../../shared/model/menu'
import { bestMatches } from '../../shared/features/refs/search'
import { api } from '../data/bridge'
import { resolveAction } from '../actions/state/useActionPreview'
import { handleKeys } from './keys'
import { useApp } from '../data/app'
import { switchCommands } from '../features/refs/commands'
import { useAnswer } from '../data/query/useQuery'
import type { PaletteCommand } from '../actions/menus/commands'
import { allCommands, runCommand, usePalette } from './commands'
import { SearchList } from '../actions/menus/SearchList'

const MAX_MATCHES = 40

const close = () => usePalette.setState({ isOpen: false })

async function spellingOf({ action, outline }: PaletteCommand): Promise<string | null> {
  const { shell } = useApp.getState().settings
  if (outline) return api.spellAction(outline, shell)
  return action ? (await api.quickPlan(await resolveAction(action), shell)).shell : null
}

function Row({ command }: { command: PaletteCommand }) {
  const { id, title, hint } = command
  // eslint-disable-next-line react-hooks/exhaustive-deps -- Each search makes the commands anew, but a row keeps its own.
  const { value: spelled } = useAnswer(useCallback(() => spellingOf(command), []))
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
  const [commands] = useState(() => allCommands().map((command, at) => ({ ...command, key: `command ${at}` })))
  const find = useCallback(
    (query: string) => {
      if (!query.trim()) return commands
      const textOf = ({ title, hint = '', outline, action = outline }: PaletteCommand) =>
        `${title} ${hint} ${typeof action === 'object' ? `git ${action.verb}` : ''}`
      const matches = bestMatches(commands, query, textOf, MAX_MATCHES).map((command) => ({
        ...command,
        group: undefined,
      }))
      return [...matches, ...switchCommands(query)]
    },
    [commands],
  )
  const onChoose = (command: PaletteCommand) => {
    flushSync(close)
    runCommand(command)
  }
  return (
    <dialog
      ref={dialog}
      className="palette"
      aria-label="Palette"
      onClose={close}
      onClick={({ target }) => target === dialog.current && close()}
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
  useEffect(handleKeys, [])
  return isOpen && <OpenPalette />
}
