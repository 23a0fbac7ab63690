/** Something that Git or SSH asks, or tells, while a command runs. */
export interface Prompt {
  kind: 'username' | 'password' | 'passphrase' | 'host-key' | 'confirmation' | 'notice'
  text: string
}

/**
 * `hint` is SSH_ASKPASS_PROMPT. Neither Git nor SSH translates its prompts. An unknown prompt is treated as a password.
 */
export function kindOfPrompt(text: string, hint: string): Prompt['kind'] {
  if (hint === 'none') return 'notice'
  if (/^Password for |^\(\S+\) /.test(text)) return 'password'
  if (/^Username for /.test(text)) return 'username'
  if (/continue connecting \(yes\/no/.test(text)) return 'host-key'
  if (hint === 'confirm' || /\(yes\/no\)[?:]? *$/.test(text)) return 'confirmation'
  return /passphrase|\bPIN\b/.test(text) ? 'passphrase' : 'password'
}

/**
 * Arguments that go before the prompt's text, so that Chromium does not interfere when the askpass helper runs from a
 * packaged app.
 */
export const HELPER_SWITCHES = ['--no-sandbox', '--no-zygote', '--log-level=3', '--']
