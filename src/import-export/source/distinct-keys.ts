import type { BlogPost } from '../blog-model.ts';

/** Returns a function that adds a number to a post's key if an earlier post had that key. */
export function distinctKeys(): (post: BlogPost) => BlogPost {
  const timesSeen = new Map<string, number>();
  return (post) => {
    const repeats = timesSeen.get(post.key) ?? 0;
    timesSeen.set(post.key, repeats + 1);
    return repeats === 0 ? post : { ...post, key: `${post.key}:${repeats}` };
  };
}
