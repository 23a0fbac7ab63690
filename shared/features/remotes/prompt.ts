/** Something that Git or SSH asks, or tells, while a command runs. */
export interface Prompt {
  kind: 'username' | 'password' | 'passphrase' | 'host-key' | 'confirmation' | 'notice'
  text: string
}

/** `hint` is SSH_ASKPASS_PROMPT. Neither program translates these. What is not recognised is typed unseen. */
export function kindOfPrompt(text: string, hint: string): Prompt['kind'] {
  if (hint === 'none') return 'notice'
  if (/^Password for |^\(\S+\) /.test(text)) return 'password'
  if (/^Username for /.test(text)) return 'username'
  if (/continue connecting \(yes\/no/.test(text)) return 'host-key'
  if (hint === 'confirm' || /\(yes\/no\)[?:]? *$/.test(text)) return 'confirmation'
  return /passphrase|\bPIN\b/.test(text) ? 'passphrase' : 'password'
}

/** They go before the question, and keep Chromium out of it where the helper runs in a package. */
export const HELPER_SWITCHES = ['--no-sandbox', '--no-zygote', '--log-level=3', '--']
