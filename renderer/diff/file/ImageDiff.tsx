import { useEffect, useState, type CSSProperties, type PointerEvent } from 'react'
import type { DiffBody } from '../../../shared/diff/diff'
import { formatSize } from '../../../shared/util/wording'
import { Segmented } from '../../ui/Segmented'

const MODES = { beside: 'Side by side', swipe: 'Swipe', overlay: 'Overlay' }
/** A smaller image, such as an icon, is enlarged to this for a swipe or an overlay. */
const MIN_COMPARED_SIZE = 128
const MAX_HEIGHT = 420

interface Picture {
  url: string
  bytes: number
  /** Null if it is not a valid image. */
  size: { width: number; height: number } | null
}

/** The last picture stays until the next is decoded, so that a refresh changes no height. */
function usePicture(type: string, content: Uint8Array | null): Picture | null {
  const [picture, setPicture] = useState<Picture | null>(null)
  useEffect(() => {
    if (!content) return
    const image = new Image()
    const url = URL.createObjectURL(new Blob([content as BlobPart], { type }))
    const show = (size: Picture['size']) => setPicture({ url, bytes: content.length, size })
    image.onload = () => show({ width: image.naturalWidth, height: image.naturalHeight })
    image.onerror = () => show(null)
    image.src = url
    return () => {
      // One that was never shown has no other owner.
      if (image.complete) return
      image.onload = image.onerror = () => URL.revokeObjectURL(url)
    }
  }, [content, type])
  useEffect(() => () => void (picture && URL.revokeObjectURL(picture.url)), [picture])
  return content && picture
}

function Caption({ name, picture: { size, bytes } }: { name: string; picture: Picture }) {
  return (
    <span>
      <strong>{name}</strong>{' '}
      <span className="muted">
        {size ? `${size.width} × ${size.height}` : 'not a valid image'} · {formatSize(bytes)}
      </span>
    </span>
  )
}

function Figure({ name, picture }: { name: string; picture: Picture }) {
  return (
    <figure>
      <figcaption>
        <Caption name={name} picture={picture} />
      </figcaption>
      {picture.size && <img src={picture.url} alt={name} {...picture.size} />}
    </figure>
  )
}

/** Both images at one scale, with their top left corners together. */
function Stacked({ mode, before, after }: { mode: 'swipe' | 'overlay'; before: Picture; after: Picture }) {
  const [share, setShare] = useState(50)
  const [width, height] = (['width', 'height'] as const).map((side) =>
    Math.max(before.size![side], after.size![side], 1),
  ) as [number, number]
  const scale = Math.min(Math.max(1, MIN_COMPARED_SIZE / Math.max(width, height)), MAX_HEIGHT / height)
  const style = { width: width * scale, aspectRatio: width / height, '--share': `${share}%` } as CSSProperties
  const drag = ({ buttons, clientX, currentTarget }: PointerEvent) => {
    const { left, width } = currentTarget.getBoundingClientRect()
    if (buttons === 1) setShare(Math.round((100 * (clientX - left)) / width))
  }
  const layer = (name: string, { url, size }: Picture) => (
    <div className={name.toLowerCase()}>
      <img src={url} alt={name} draggable={false} style={{ width: `${(100 * size!.width) / width}%` }} />
    </div>
  )
  return (
    <>
      <div
        className={`stacked ${mode} ${scale > 1 ? 'enlarged' : ''}`}
        style={style}
        onPointerDown={drag}
        onPointerMove={drag}
      >
        {layer('Before', before)}
        {layer('After', after)}
      </div>
      <div className="toolbar">
        <Caption name="Before" picture={before} />
        <input
          type="range"
          aria-label={mode === 'swipe' ? 'Position of the swipe' : 'Opacity of the new image'}
          value={share}
          onChange={({ target }) => setShare(target.valueAsNumber)}
        />
        <Caption name="After" picture={after} />
      </div>
    </>
  )
}

interface Props extends Omit<Extract<DiffBody, { kind: 'image' }>, 'kind'> {
  isPlainFile?: boolean
  /** The file is on both sides, even if the image of one is not at hand. */
  isChange?: boolean
}

export function ImageDiff({ type, from, to, isPlainFile, isChange = from !== null && to !== null }: Props) {
  const [mode, setMode] = useState<keyof typeof MODES>('beside')
  const before = usePicture(type, isPlainFile ? null : from)
  const after = usePicture(type, to)
  const canStack = before?.size && after?.size
  return (
    <div className="image-diff">
      {canStack && <Segmented label="Compare images" value={mode} choices={MODES} onChange={setMode} />}
      {canStack && mode !== 'beside' ? (
        <Stacked {...{ mode, before, after }} />
      ) : (
        <div className="beside">
          {before && <Figure name={isChange ? 'Before' : 'Deleted'} picture={before} />}
          {after && <Figure name={isPlainFile ? 'Image' : isChange ? 'After' : 'Added'} picture={after} />}
        </div>
      )}
    </div>
  )
}
