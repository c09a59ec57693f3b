import { createCategory, createCopy, createTag, editPost } from './site.ts';

/** Gives a blog one of everything that themes and editors store. `coauthor` has a writer's `id`. */
export async function fillSite(admin, coauthor) {
  const image = { url: '/a.png', alt: 'A heron', caption: 'At dawn' };
  const top = await createTag(admin, 'Nature', {
    taxonomy: 'CATEGORY',
    description: 'Outside',
    image,
  });
  const low = await createCategory(admin, 'Birds', top);
  await createCategory(admin, 'Birds');
  const [unused, merged] = [await createTag(admin, 'Unused'), await createTag(admin, 'Merged')];
  const post = await admin.createPost({
    ...{
      title: 'Herons',
      slug: 'first',
      tags: ['Birds', 'Merged', 'Typed'],
      categoryIds: [low.id],
    },
    ...{ featured: true, coauthorIds: [coauthor.id], customLanguage: 'de' },
    customSeo: { title: 'Grey', canonicalUrl: 'https://first.example/', image, noIndex: true },
    coverImage: image,
    customFields: [{ name: 'layout', value: 'wide' }],
  });
  for (const at of ['2020-01-02T00:00:00Z', '2021-01-02T00:00:00Z'])
    await admin.must('publishPost', { id: post.id, at });
  await editPost(admin, post, { slug: 'herons', tags: ['Merged', 'Typed'] });
  await admin.must('mergeTags', { ids: [merged.id], into: top.id });
  await admin.must('updateAuthor', { id: coauthor.id, input: { slug: 'was' } });
  await admin.must('updateAuthor', { id: coauthor.id, input: { slug: 'is', avatar: image } });

  const copy = await createCopy(admin, post);
  await editPost(admin, copy, {
    content: 'Unpublished words',
    slug: 'planned',
    tags: ['Planned'],
    autosave: true,
  });
  await admin.must('publishPost', { ...copy, at: '2999-01-01T00:00:00Z' });
  const outdated = await admin.createPost({ title: 'Outdated' });
  await createCopy(admin, outdated);
  await editPost(admin, outdated, { content: 'Newer' });
  const trashed = await admin.createPost({ title: 'Trashed' });

  const items = [
    {
      label: 'Post',
      postId: post.id,
      children: [{ label: 'Tag', tagId: unused.id, children: [{ label: 'Top', url: '/' }] }],
    },
  ];
  await admin.must('setMenu', {
    name: 'main',
    items: [...items, { label: 'Gone', postId: trashed.id }],
  });
  await admin.must('trashPost', { id: trashed.id });
  await admin.must('setRedirect', { from: '/Old', to: '/posts/first', permanent: false });
  await admin.must('updateSite', { input: { postPath: '/{year}/{slug}', timeZone: 'Asia/Tokyo' } });
  const settings = {
    title: 'Notes',
    postPath: '/p/{slug}',
    previewPath: '/p?t={token}',
    logo: image,
    moderation: 'ALL',
  };
  await admin.must('updateSite', { input: settings });
}

/** The former addresses that `fillSite` leaves. */
export const OLD_PATHS = ['/posts/first', '/2020/herons', '/tags/merged', '/authors/was', '/old'];

/** Reads all that `fillSite` stores, without ids. It needs an admin. */
export const WHOLE_SITE = `{
  site { title timeZone postPath previewPath logo { url alt caption } moderation
    menus { name items(includeHidden: true) { label url children { label url children { label url } } } } }
  redirects { nodes { from to permanent } }
  tags(filter: { includeEmpty: true }) { nodes { name url description image { url alt caption } parent { slug } postCount } }
  posts(filter: { status: [DRAFT, PUBLISHED, TRASHED] }) { nodes { ...P workingCopy { ...P } } }
} fragment P on Post {
  title url status publishedAt trashedAt version content featured language coverImage { caption } authors { slug avatar { caption } } tags { url }
  customSeo { title canonicalUrl image { url alt caption } noIndex } customFields { name value } revisions { totalCount }
}`;
