import { useState } from 'react'
import { SHELL_NAMES } from '../../../shared/command/shell'
import { ADVICE_KINDS } from '../../../shared/pathspec/advice/advice'
import { TrustSettings } from '../trust/TrustSettings'
import { Dialog } from '../../ui/Dialog'
import { CheckField, TextField } from '../../ui/Field'
import { Segmented } from '../../ui/Segmented'
import { changeSettings } from '../../data/settings'
import { closeDialog, openDialog } from '../../data/dialog'
import { Identity } from './Identity'
import { Setting } from './Setting'
import { TimelineSettings } from './TimelineSettings'
import { Accelerators } from './Accelerators'
import { summaryOf, useApp } from '../../data/app'

const PROGRAM_EXAMPLES = { editor: 'code --reuse-window', terminal: 'kitty' }

function ProgramSetting({ kind, label }: { kind: 'editor' | 'terminal'; label: string }) {
  // Local state, because the settings come back from the main process one keystroke late.
  const [program, setProgram] = useState(useApp.getState().settings[kind])
  const onChange = (text: string) => {
    setProgram(text)
    changeSettings({ [kind]: text })
  }
  const placeholder = `Found automatically, or such as ${PROGRAM_EXAMPLES[kind]}`
  return <TextField {...{ label, placeholder, onChange }} value={program} spellCheck={false} />
}

function SettingsDialog() {
  const { theme, shell, spelling, alwaysShowPlan, mutedAdvice } = useApp((state) => state.settings)
  const hasRepository = useApp((state) => summaryOf(state) !== null)
  const setMuted = (id: string, isMuted: boolean) =>
    changeSettings({ mutedAdvice: isMuted ? [...mutedAdvice, id] : mutedAdvice.filter((other) => other !== id) })
  return (
    <Dialog title="Settings" onClose={closeDialog}>
      <Setting label="Theme">
        <Segmented
          label="Theme"
          value={theme}
          choices={{ system: 'System', light: 'Light', dark: 'Dark' }}
          onChange={(theme) => changeSettings({ theme })}
        />
      </Setting>
      <Setting label="Quote commands for">
        <Segmented label="Shell" value={shell} choices={SHELL_NAMES} onChange={(shell) => changeSettings({ shell })} />
      </Setting>
      <Setting label="Spell commands with">
        <Segmented
          label="Spelling"
          value={spelling}
          choices={{ modern: 'switch and restore', classic: 'checkout and reset' }}
          onChange={(spelling) => changeSettings({ spelling })}
        />
      </Setting>
      <CheckField
        label="Always show the plan first"
        value={alwaysShowPlan}
        onChange={(alwaysShowPlan) => changeSettings({ alwaysShowPlan })}
      />
      <p className="muted">
        Also for a clean switch, merge, pull or the like, which otherwise runs at once and can be undone. Lessons always
        do this. Staging and committing stay one step.
      </p>
      {hasRepository && <Identity />}
      <h3>Open with</h3>
      <ProgramSetting kind="editor" label="Editor" />
      <ProgramSetting kind="terminal" label="Terminal" />
      <h3>Give advice on</h3>
      <div className="advice-switches">
        {Object.entries(ADVICE_KINDS).map(([id, title]) => (
          <CheckField
            key={id}
            label={title}
            value={!mutedAdvice.includes(id)}
            onChange={(isOn) => setMuted(id, !isOn)}
          />
        ))}
      </div>
      {hasRepository && <TimelineSettings />}
      {hasRepository && <Accelerators />}
      <TrustSettings />
    </Dialog>
  )
}

export const showSettings = (): void => openDialog(<SettingsDialog />)
