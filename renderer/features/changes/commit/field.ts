export const MESSAGE_FIELD_ID = 'commit-message'

export const messageField = () => document.getElementById(MESSAGE_FIELD_ID) as HTMLTextAreaElement

/** Replaces the field's text, or a part of it, as typing does, so that Ctrl+Z takes it back. */
export function typeInField(text: string, from = 0, to = messageField().value.length): void {
  messageField().focus()
  messageField().setSelectionRange(from, to)
  document.execCommand('insertText', false, text)
}
