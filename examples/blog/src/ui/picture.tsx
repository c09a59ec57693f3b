import type { ComponentProps } from 'react';
import { graphql } from '../generated/index.ts';
import type { PictureFragment } from '../generated/graphql.ts';

graphql(`
  fragment Picture on Image {
    url
    alt
    srcSet
    width
    height
  }
`);

interface Props extends ComponentProps<'img'> {
  image: PictureFragment;
  /** How wide it is shown, so that the browser fetches the smallest copy that will do. */
  sizes: string;
}

/** A picture that is hosted elsewhere has no known size, so its style must reserve its space. */
export function Picture({ image, ...props }: Props) {
  return (
    <img
      src={image.url}
      srcSet={image.srcSet ?? undefined}
      width={image.width ?? undefined}
      height={image.height ?? undefined}
      alt={image.alt ?? ''}
      {...props}
    />
  );
}
