import { splitCommands } from '../../../../shared/command/split'
import { withoutEscapes } from '../../../../shared/features/command/ansi'
import type { ReadResult } from '../../../../shared/features/command/output'
import type { AppEvent } from '../../../../shared/ipc'
import { COMMAND_LINE_ID, READ_DRAWER, useCommand, type Planned } from '../../../actions/state/store'
import { rootOf, useApp } from '../../../data/app'
import { api } from '../../../data/bridge'
import { attempt, clearNotices } from '../../../data/notices'
import { repositoryStore } from '../../../data/per-repository'

/** The arrays grow in place, since copying them for each batch would be slow. */
export interface Read {
  id: number
  planned: Planned
  /** Empty for a chain of commands. */
  argv: string[]
  /** As Git wrote them, with their colours. */
  coloured: string[]
  plain: string[]
}

interface ReadState {
  read: Read | null
  lineCount: number
  /** Null while Git is running. */
  result: ReadResult | null
}

const NO_READ = { read: null, lineCount: 0, result: null }

export const useRead = repositoryStore<ReadState>('while-shown', NO_READ)

/** Starts beyond the ids from before a reload of the page. */
let lastId = Date.now()

/** The line stays, so that it can be refined. Typing replaces it. */
function selectTyped(): void {
  const field = document.getElementById(COMMAND_LINE_ID)
  if (field instanceof HTMLTextAreaElement) field.select()
}

export async function startRead(planned: Planned): Promise<void> {
  const id = ++lastId
  const [first, second] = splitCommands(await api.planText(planned.action, 'posix'))
  if (id !== lastId) return
  const argv = first && !second ? first.words.map(({ text }) => text) : []
  const read = { id, planned, argv, coloured: [], plain: [] }
  clearNotices()
  useRead.setState({ ...NO_READ, read })
  useCommand.setState({ drawer: READ_DRAWER, inspected: null })
  selectTyped()
  let result: ReadResult = { status: null, isCut: false }
  try {
    result = await api.read(planned.action, id)
  } finally {
    if (useRead.getState().read === read) useRead.setState({ result })
  }
}

export function onReadEvent(event: AppEvent): void {
  const { read } = useRead.getState()
  if (event.kind !== 'read-output' || event.id !== read?.id) return
  for (const line of event.lines) {
    read.coloured.push(line)
    read.plain.push(withoutEscapes(line))
  }
  useRead.setState({ lineCount: read.plain.length })
}

export const stopRead = (): void => attempt(api.stopRead())

export const closeRead = (): void => useCommand.setState({ drawer: null })

/** Once the panel is out of sight, Git is stopped and its output is dropped. */
export function watchReadPanel(): void {
  let isOpen = false
  const check = () => {
    const wasOpen = isOpen
    isOpen = useCommand.getState().drawer === READ_DRAWER
    if (!wasOpen || isOpen) return
    stopRead()
    useRead.setState(NO_READ)
  }
  useCommand.subscribe(check)
  useApp.subscribe((state, before) => rootOf(state) !== rootOf(before) && check())
}
