import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import * as z from 'zod'
import type { Bytes } from '../../shared/util/bytes'
import { unsavedEditSchema, type UnsavedEdit } from '../../shared/features/conflicts/conflict'
import { bytesSchema } from '../../shared/util/schemas'
import { DEFAULT_SETTINGS, settingsSchema, type Settings } from '../../shared/model/settings'
import { FIRST_WINDOW_STATE, windowStateSchema, type WindowState } from './placement'
import { Trust } from '../trust/trust'
import { SettingsFile } from '../fs/stores/versioned-file'

const MAX_RECENT = 12
const MAX_COMMANDS = 200

const draftsSchema = z.object({ messages: z.record(z.string(), z.string()) })
const editsSchema = z.object({ edits: z.record(z.string(), z.array(z.tuple([bytesSchema, unsavedEditSchema]))) })
const commandsSchema = z.object({
  lines: z.record(z.string(), z.array(z.string())),
  messages: z.record(z.string(), z.array(z.tuple([z.string(), z.string()]))),
})

/** Sets one entry of the record. Entries with an empty value are removed. */
const withEntry = <Value extends { length: number }>(record: Record<string, Value>, key: string, value: Value) =>
  Object.fromEntries(Object.entries({ ...record, [key]: value }).filter(([, { length }]) => length > 0))

/** The user's data that is stored outside any repository. */
export class UserData {
  readonly settings: SettingsFile<Settings>
  readonly window: SettingsFile<WindowState>
  readonly trust: Trust
  /** Draft commit messages, by repository. They survive even if the repository is deleted. */
  private readonly drafts: SettingsFile<z.infer<typeof draftsSchema>>
  /** Unsaved edits from the conflict editor, by repository. */
  private readonly edits: SettingsFile<z.infer<typeof editsSchema>>
  /** By repository: the lines typed into the command bar, and the editor's messages that Git has not accepted. */
  private readonly commands: SettingsFile<z.infer<typeof commandsSchema>>
  private lastWrites: Promise<unknown> = Promise.resolve()

  constructor(
    readonly folder: string,
    readonly onDamage: (keptAt: string) => void,
  ) {
    mkdirSync(folder, { recursive: true })
    const defaults: Settings = { ...DEFAULT_SETTINGS, shell: process.platform === 'win32' ? 'powershell' : 'posix' }
    this.settings = new SettingsFile(
      join(folder, 'settings.json'),
      { version: 1, schema: settingsSchema, defaults },
      onDamage,
    )
    const draftsFormat = { version: 1, schema: draftsSchema, defaults: { messages: {} } }
    this.drafts = new SettingsFile(join(folder, 'drafts.json'), draftsFormat, onDamage)
    const editsFormat = { version: 1, schema: editsSchema, defaults: { edits: {} } }
    this.edits = new SettingsFile(join(folder, 'conflict-edits.json'), editsFormat, onDamage)
    const commandsFormat = { version: 1, schema: commandsSchema, defaults: { lines: {}, messages: {} } }
    this.commands = new SettingsFile(join(folder, 'commands.json'), commandsFormat, onDamage)
    const windowFormat = { version: 1, schema: windowStateSchema, defaults: FIRST_WINDOW_STATE }
    this.window = new SettingsFile(join(folder, 'window.json'), windowFormat, onDamage)
    this.trust = new Trust(join(folder, 'trust.json'), onDamage)
  }

  remember(root: string): Promise<Settings> {
    return this.settings.update(({ recent }) => ({ recent: [...new Set([root, ...recent])].slice(0, MAX_RECENT) }))
  }

  async draftFor(root: string): Promise<string> {
    return (await this.drafts.read()).messages[root] ?? ''
  }

  async saveDraft(root: string, message: string): Promise<void> {
    await this.tracked(this.drafts.update(({ messages }) => ({ messages: withEntry(messages, root, message) })))
  }

  async editsFor(root: string): Promise<[Bytes, UnsavedEdit][]> {
    return (await this.edits.read()).edits[root] ?? []
  }

  async saveEdits(root: string, list: [Bytes, UnsavedEdit][]): Promise<void> {
    await this.tracked(this.edits.update(({ edits }) => ({ edits: withEntry(edits, root, list) })))
  }

  /** Oldest first. */
  async commandsFor(root: string): Promise<string[]> {
    return (await this.commands.read()).lines[root] ?? []
  }

  async rememberCommand(root: string, line: string): Promise<void> {
    const withLine = (earlier: string[] = []) => [...earlier.filter((each) => each !== line), line].slice(-MAX_COMMANDS)
    await this.tracked(this.commands.update(({ lines }) => ({ lines: withEntry(lines, root, withLine(lines[root])) })))
  }

  /** `file` is the name of the file that Git asked for, such as COMMIT_EDITMSG. */
  async keptMessage(root: string, file: string): Promise<string | null> {
    return new Map((await this.commands.read()).messages[root]).get(file) ?? null
  }

  /** An empty message removes the one that was kept. */
  async keepMessage(root: string, file: string, message: string): Promise<void> {
    const withMessage = (kept?: [string, string][]) => [...new Map(kept).set(file, message)].filter(([, text]) => text)
    await this.tracked(
      this.commands.update(({ messages }) => ({ messages: withEntry(messages, root, withMessage(messages[root])) })),
    )
  }

  /** A failure is ignored: it loses only the window's position and tabs, which is not worth a message on every move. */
  rememberWindow(changes: Partial<WindowState>): void {
    void this.tracked(this.window.update(() => changes)).catch(() => undefined)
  }

  /** Waits for pending writes, before quitting. */
  async settled(): Promise<void> {
    await this.lastWrites
  }

  private tracked<T>(write: Promise<T>): Promise<T> {
    this.lastWrites = Promise.allSettled([this.lastWrites, write]).then(() => undefined)
    return write
  }
}
