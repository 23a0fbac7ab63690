// The remotes that the user has connected, and the tokens that they have pasted. Both are kept outside any repository,
// so that a folder from someone else cannot arrive connected.
import { join } from 'node:path'
import * as z from 'zod'
import { connectedSchema, type Connected } from '../../../shared/features/pulls/address'
import { SettingsFile } from '../../fs/stores/versioned-file'

const FORMAT = {
  version: 1,
  schema: z.object({
    /** By repository. */
    connected: z.record(z.string(), connectedSchema),
    /** By site, encrypted. */
    tokens: z.record(z.string(), z.base64()),
  }),
  defaults: { connected: {}, tokens: {} },
}

/** Encryption with a key that the system keeps. */
export interface SecretStore {
  isAvailable: () => boolean
  encrypt: (text: string) => Buffer
  decrypt: (data: Buffer) => string
}

const without = <Value>(record: Record<string, Value>, key: string) =>
  Object.fromEntries(Object.entries(record).filter(([each]) => each !== key))

export class Accounts {
  private readonly file: SettingsFile<z.infer<typeof FORMAT.schema>>
  private readonly untilExit = new Map<string, string>()

  constructor(
    folder: string,
    readonly secrets: SecretStore,
    onDamage?: (keptAt: string) => void,
  ) {
    this.file = new SettingsFile(join(folder, 'forges.json'), FORMAT, onDamage)
  }

  async connectedIn(root: string): Promise<Connected | null> {
    return (await this.file.read()).connected[root] ?? null
  }

  async connect(root: string, chosen: Connected): Promise<void> {
    await this.file.update(({ connected }) => ({ connected: { ...connected, [root]: chosen } }))
  }

  /** The site's token goes too, unless another repository is connected to that site. */
  async disconnect(root: string): Promise<void> {
    const site = (await this.connectedIn(root))?.project.site
    const { connected } = await this.file.update(({ connected }) => ({ connected: without(connected, root) }))
    if (site && !Object.values(connected).some(({ project }) => project.site === site)) await this.forgetToken(site)
  }

  async tokenFor(site: string): Promise<string | undefined> {
    const stored = (await this.file.read()).tokens[site]
    if (this.untilExit.has(site) || stored === undefined) return this.untilExit.get(site)
    try {
      return this.secrets.decrypt(Buffer.from(stored, 'base64'))
    } catch {
      // The store is locked, or has lost its key. The forge will then ask for a token.
      return undefined
    }
  }

  async keepToken(site: string, token: string): Promise<void> {
    await this.forgetToken(site)
    this.untilExit.set(site, token)
    if (!this.secrets.isAvailable()) return
    const encrypted = this.secrets.encrypt(token).toString('base64')
    await this.file.update(({ tokens }) => ({ tokens: { ...tokens, [site]: encrypted } }))
  }

  private async forgetToken(site: string): Promise<void> {
    this.untilExit.delete(site)
    await this.file.update(({ tokens }) => ({ tokens: without(tokens, site) }))
  }
}
