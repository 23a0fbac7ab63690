import { SlidersHorizontal } from 'lucide-react'
import { DropdownMenu } from 'radix-ui'
import { displayPath } from '../../../shared/util/bytes'
import { baseName } from '../../../shared/util/paths'
import { changeSettings } from '../../data/settings'
import { Button } from '../../ui/Button'
import { DropdownFrame, MenuCheck, MenuRadios, Submenu } from '../../ui/menu-parts'
import type { Viewer } from '../model/viewer'
import { diffSwitches, TAB_WIDTHS } from '../options'
import { EncodingChoices } from './EncodingChoices'

interface Props {
  viewer: Viewer
  /** Why the diff was not searched for moved lines. */
  whyNoMoves: string | undefined
}

function Options({ viewer, whyNoMoves }: Props) {
  const { settings, layout, isPlainFile, isOverLimit } = viewer
  const { wrap, oneFile, moves } = diffSwitches(settings, layout)
  const { current } = viewer.position
  const kind = current?.loaded?.diff.body.kind
  const toggleSplit = () => changeSettings({ diffLayout: layout === 'split' ? 'unified' : 'split' })
  return (
    <>
      {!isPlainFile && <MenuCheck label="Split diff" isOn={layout === 'split'} toggle={toggleSplit} />}
      <MenuCheck {...wrap} />
      {viewer.source?.kind !== 'one' && (
        <MenuCheck {...oneFile} isOn={oneFile.isOn || isOverLimit} disabled={isOverLimit} />
      )}
      {!isPlainFile && <MenuCheck {...moves} detail={whyNoMoves} />}
      <DropdownMenu.Separator />
      <Submenu inset label="Tab width" detail={String(settings.diffTabWidth)}>
        <MenuRadios
          value={String(settings.diffTabWidth)}
          choices={TAB_WIDTHS.map((width) => [String(width), String(width)])}
          onChange={(width) => changeSettings({ diffTabWidth: Number(width) })}
        />
      </Submenu>
      {current && (kind === 'text' || kind === 'binary' || current.own.encoding !== null) && (
        <Submenu inset label="Encoding" detail={`of ${displayPath(baseName(current.file.path))}`}>
          <EncodingChoices viewer={viewer} file={current} />
        </Submenu>
      )}
    </>
  )
}

export function OptionsMenu(props: Props) {
  return (
    <DropdownFrame align="end" trigger={<Button icon={SlidersHorizontal} label="Diff options" />}>
      <Options {...props} />
    </DropdownFrame>
  )
}
