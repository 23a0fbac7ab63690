import { Fragment, type ReactNode } from 'react'
import { withLinks } from '../../shared/util/links'
import { OutsideLink } from './OutsideLink'

interface Props {
  text: string
  /** Renders the pieces between the addresses. */
  between?: (text: string) => ReactNode
}

/** Text that has been made visible, with its web and mail addresses as links. They open outside the app. */
export function LinkedText({ text, between = (piece) => piece }: Props) {
  return withLinks(text).map(({ text, isLink }, at) =>
    isLink ? (
      <OutsideLink key={at} address={text}>
        {text}
      </OutsideLink>
    ) : (
      <Fragment key={at}>{between(text)}</Fragment>
    ),
  )
}
