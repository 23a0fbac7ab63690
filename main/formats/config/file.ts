// Parses and edits the text of a config file. isomorphic-git's parser is not used: it lacks continued lines and some
// escapes, and rewrites the lines that it does not understand.
import type { Setting } from './config'

/** The file is not valid config, or an edit cannot be made. */
export class ConfigError extends Error {}
export class MultipleValuesError extends ConfigError {}

interface Span {
  from: number
  to: number
}

type WrittenSetting = Setting & Span

interface Section extends Span {
  name: string
  settings: WrittenSetting[]
}

const BLANK = /^\xef\xbb\xbf|\s+|[#;][^\n]*/y
const HEADER = /\[([\w.-]+)(?:[ \t]+"((?:[^"\\\n]|\\[^\n])*)")?\]/y
const VARIABLE =
  /([a-zA-Z][a-zA-Z0-9-]*)[ \t\r]*(?:=((?:[^"\\\n#;]|\\\r?[^]|"(?:[^"\\\n]|\\\r?[^])*")*))?(?:[#;][^\n]*)?(?:\n|$)/y
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', b: '\b', '\n': '', '\r\n': '' }

function valueOf(written: string): string {
  let [value, spaces, isQuoted] = ['', '', false]
  for (const [token] of written.matchAll(/\\\r\n|\\[^]|[^]/g)) {
    if (!isQuoted && /^[ \t\r]$/.test(token)) spaces += value === '' ? '' : ' '
    else {
      value += spaces + (token === '"' ? '' : token.length > 1 ? (ESCAPES[token.slice(1)] ?? token[1]) : token)
      spaces = ''
      if (token === '"') isQuoted = !isQuoted
    }
  }
  return value
}

function parseSections(text: string, path: string): Section[] {
  const sections: Section[] = []
  let at = 0
  const take = (pattern: RegExp) => {
    pattern.lastIndex = at
    const match = pattern.exec(text)
    if (match) at = pattern.lastIndex
    return match
  }
  while (at < text.length) {
    const from = at
    if (take(BLANK)) continue
    const [header, section] = [take(HEADER), sections.at(-1)]
    const variable = !header && section && take(VARIABLE)
    if (header) {
      const subsection = header[2] === undefined ? '' : `.${header[2].replace(/\\(.)/gs, '$1')}`
      sections.push({ name: header[1]!.toLowerCase() + subsection, from, to: at, settings: [] })
    } else if (variable) {
      const indent = /(?:^|\n)([ \t]*)$/.exec(text.slice(Math.max(0, from - 80), from))?.[1]?.length ?? 0
      const value = variable[2] === undefined ? null : valueOf(variable[2])
      section.settings.push({
        key: `${section.name}.${variable[1]!.toLowerCase()}`,
        value,
        from: from - indent,
        to: at,
      })
    } else throw new ConfigError(`line ${text.slice(0, at).split('\n').length} of ${path} is not valid config`)
  }
  return sections
}

export const parseSettings = (text: string, path: string): WrittenSetting[] =>
  parseSections(text, path).flatMap(({ settings }) => settings)

export const normalKey = (key: string): string => key.replace(/^[^.]*|[^.]*$/g, (part) => part.toLowerCase())

function headerFor(section: string): string {
  const [, name, subsection] = /^([^.]*)(?:\.(.*))?$/s.exec(section)!
  return subsection === undefined ? `[${name}]` : `[${name} "${subsection.replace(/["\\]/g, '\\$&')}"]`
}

function lineFor(key: string, value: string): string {
  const escaped = value.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\t', '\\t')
  return `\t${key.slice(key.lastIndexOf('.') + 1)} = ${/^ | $|[#;\r]/.test(value) ? `"${escaped}"` : escaped}\n`
}

/** Edits that leave every other byte of the file as it is. */
export class ConfigFile {
  constructor(
    public text: string,
    private readonly path: string,
  ) {}

  add(key: string, value: string): void {
    if (!/^[a-zA-Z0-9-]+(\.[^\n\0]*)?\.[a-zA-Z][a-zA-Z0-9-]*$/.test(key)) throw new ConfigError(`invalid key: ${key}`)
    if (/[^\n]$/.test(this.text)) this.text += '\n'
    const [normal, written] = [normalKey(key), key].map((each) => each.slice(0, key.lastIndexOf('.')))
    const section = this.sections(normal!).at(-1)
    const at = section && (section.settings.at(-1)?.to ?? this.text.indexOf('\n', section.to) + 1)
    if (at) this.replace({ from: at, to: at }, lineFor(key, value))
    else this.text += `${headerFor(written!)}\n${lineFor(key, value)}`
  }

  set(key: string, value: string): void {
    const [setting, another] = this.settings(key)
    if (another) throw new MultipleValuesError(`${key} has several values, so one cannot replace them`)
    if (setting) this.replace(setting, lineFor(key, value))
    else this.add(key, value)
  }

  /** Removes every value of the key. False if it had none. */
  unset(key: string): boolean {
    const settings = this.settings(key)
    for (const setting of settings.toReversed()) this.replace(setting, this.text[setting.from - 1] === '\n' ? '' : '\n')
    for (const { from, to } of this.sections(normalKey(key).slice(0, key.lastIndexOf('.'))).reverse()) {
      const rest = /^\s*(?=\[|$)/.exec(this.text.slice(to))
      if (rest && settings.length > 0) this.replace({ from, to: to + rest[0].length }, '')
    }
    return settings.length > 0
  }

  renameSection(from: string, to: string): void {
    for (const section of this.sections(from).reverse()) this.replace(section, headerFor(to))
  }

  removeSection(name: string): void {
    for (const { from, to, settings } of this.sections(name).reverse())
      this.replace({ from, to: settings.at(-1)?.to ?? to }, '')
  }

  settings(key?: string): WrittenSetting[] {
    return parseSettings(this.text, this.path).filter((each) => key === undefined || each.key === normalKey(key))
  }

  private sections(name: string): Section[] {
    return parseSections(this.text, this.path).filter((section) => section.name === name)
  }

  private replace({ from, to }: Span, text: string): void {
    this.text = this.text.slice(0, from) + text + this.text.slice(to)
  }
}
