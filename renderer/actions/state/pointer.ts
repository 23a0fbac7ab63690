import { useCommand } from './store'

/** These may be on their way to running or copying the shown command, so they must not change it. */
const KEEPS_COMMAND = ['Enter', ' ', 'Shift', 'Alt', 'Control', 'Meta']

export function setPointerResting(isPointerResting: boolean): void {
  if (useCommand.getState().isPointerResting !== isPointerResting) useCommand.setState({ isPointerResting })
}

/** Gives the command bar back to the keyboard as soon as that is used, until the pointer moves again. */
export function watchPointer(): void {
  const onKeyDown = ({ key, ctrlKey, metaKey }: KeyboardEvent) => {
    if (!ctrlKey && !metaKey && !KEEPS_COMMAND.includes(key)) setPointerResting(true)
  }
  window.addEventListener('keydown', onKeyDown, true)
  window.addEventListener('beforeinput', () => setPointerResting(true), true)
  window.addEventListener('pointermove', () => setPointerResting(false), true)
}
