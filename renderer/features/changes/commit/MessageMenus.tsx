import { History, SlidersHorizontal } from 'lucide-react'
import { BODY_WIDTH } from '../../../../shared/features/changes/message'
import { withTrailers } from '../../../../shared/features/changes/trailers'
import { visible } from '../../../../shared/util/bytes'
import { useApp } from '../../../data/app'
import { callQuery } from '../../../data/query/query'
import { useQuery } from '../../../data/query/useQuery'
import { Button } from '../../../ui/Button'
import { DropdownFrame, MenuCheck, MenuItem, dropdownParts } from '../../../ui/menu-parts'
import { useMessage } from '../message'
import type { Box } from './box'
import { messageField, typeInField } from './field'
import { allowHook, useIsHookAllowed } from './hook'
import { rewrapField } from './MessageField'

const earlierQuery = callQuery('earlierMessages')

/** The edit that was chosen. It waits until the menu has closed, since that would take the focus from the field. */
let chosenEdit: (() => void) | null = null

const afterClosing = (edit: () => void) => () => void (chosenEdit = edit)

function backToField(event: Event): void {
  event.preventDefault()
  // After a click elsewhere, the focus stays there.
  if (chosenEdit || document.activeElement === document.body) messageField().focus()
  chosenEdit?.()
  chosenEdit = null
}

function EarlierMessages({ box: { text, isUntouched } }: { box: Box }) {
  const { data: messages, problem } = useQuery(earlierQuery, [])
  // The user's own text stays, above the earlier message.
  const take = (message: string) => typeInField(isUntouched ? message : `${text.trimEnd()}\n\n${message}`.trimStart())
  if (!messages?.length) {
    const label = problem?.message ?? (messages ? 'You have no recent commits here' : 'Reading…')
    return <MenuItem parts={dropdownParts} label={label} disabled onSelect={() => undefined} />
  }
  return messages.map((message) => (
    <MenuItem
      key={message}
      parts={dropdownParts}
      label={visible(message.split('\n', 1)[0]!.slice(0, BODY_WIDTH))}
      onSelect={afterClosing(() => take(message))}
    />
  ))
}

function Options({ box }: { box: Box }) {
  const { signsOff, skipsHooks } = useMessage()
  const isHookAllowed = useIsHookAllowed()
  const isMac = useApp(({ platform }) => platform === 'darwin')
  const addCoAuthor = () => typeInField(withTrailers(box.text, ['Co-authored-by: ']))
  return (
    <>
      <MenuCheck
        label="Sign off"
        detail="--signoff"
        isOn={signsOff}
        toggle={() => useMessage.setState({ signsOff: !signsOff })}
      />
      <MenuCheck
        label="Sign with your key"
        detail="--gpg-sign"
        isOn={box.signs}
        toggle={() => useMessage.setState({ signs: !box.signs })}
      />
      <MenuCheck
        label="Skip hooks once"
        detail="--no-verify"
        isOn={skipsHooks}
        toggle={() => useMessage.setState({ skipsHooks: !skipsHooks })}
      />
      {box.setup.hasHook && (
        <MenuCheck
          label="Start from the hook"
          detail="prepare-commit-msg"
          isOn={isHookAllowed}
          toggle={() => allowHook(!isHookAllowed)}
        />
      )}
      <dropdownParts.Separator />
      <MenuItem parts={dropdownParts} label="Add a co-author" onSelect={afterClosing(addCoAuthor)} />
      <MenuItem
        parts={dropdownParts}
        label={`Rewrap at ${BODY_WIDTH}`}
        keys={isMac ? undefined : 'Alt+Q'}
        onSelect={afterClosing(() => rewrapField(box))}
      />
    </>
  )
}

export function MessageMenus({ box }: { box: Box }) {
  return (
    <span className="message-menus">
      <DropdownFrame onCloseAutoFocus={backToField} trigger={<Button small icon={History} label="Earlier messages" />}>
        <EarlierMessages box={box} />
      </DropdownFrame>
      <DropdownFrame
        onCloseAutoFocus={backToField}
        trigger={<Button small icon={SlidersHorizontal} label="Sign-off, hooks and more" />}
      >
        <Options box={box} />
      </DropdownFrame>
    </span>
  )
}
