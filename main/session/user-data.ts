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

const draftsSchema = z.object({ messages: z.record(z.string(), z.string()) })
const editsSchema = z.object({ edits: z.record(z.string(), z.array(z.tuple([bytesSchema, unsavedEditSchema]))) })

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
