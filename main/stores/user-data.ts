import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import * as z from 'zod'
import { DEFAULT_SETTINGS, settingsSchema, type Settings } from '../../shared/settings'
import { SettingsFile } from './versioned-file'

const MOST_RECENT = 12

const draftsSchema = z.object({ messages: z.record(z.string(), z.string()) })

/** What is kept for the user, outside any repository. */
export class UserData {
  readonly settings: SettingsFile<Settings>
  /** Commit messages not yet committed, by repository. They outlive the repository itself. */
  private readonly drafts: SettingsFile<z.infer<typeof draftsSchema>>

  constructor(folder: string, onDamage: (keptAt: string) => void) {
    mkdirSync(folder, { recursive: true })
    const defaults: Settings = { ...DEFAULT_SETTINGS, shell: process.platform === 'win32' ? 'powershell' : 'posix' }
    this.settings = new SettingsFile(
      join(folder, 'settings.json'),
      { version: 1, schema: settingsSchema, defaults },
      onDamage,
    )
    const draftsFormat = { version: 1, schema: draftsSchema, defaults: { messages: {} } }
    this.drafts = new SettingsFile(join(folder, 'drafts.json'), draftsFormat, onDamage)
  }

  remember(root: string): Promise<Settings> {
    return this.settings.update(({ recent }) => ({ recent: [...new Set([root, ...recent])].slice(0, MOST_RECENT) }))
  }

  async draftFor(root: string): Promise<string> {
    return (await this.drafts.read()).messages[root] ?? ''
  }

  async saveDraft(root: string, message: string): Promise<void> {
    await this.drafts.update(({ messages }) => ({
      messages: Object.fromEntries(Object.entries({ ...messages, [root]: message }).filter(([, text]) => text !== '')),
    }))
  }
}
