import type { BlogPost } from '../blog-model.ts';

/** Gives a function that numbers the key of each post whose key it has been given before. */
export function distinctKeys(): (post: BlogPost) => BlogPost {
  const timesSeen = new Map<string, number>();
  return (post) => {
    const repeats = timesSeen.get(post.key) ?? 0;
    timesSeen.set(post.key, repeats + 1);
    return repeats === 0 ? post : { ...post, key: `${post.key}:${repeats}` };
  };
}
