/** Stores every setting of the site, and adds profiles, menus, redirects and former addresses. */
export async function addSite({ admin, editor, writer }, { uploads, posts, tags }) {
  await writer.must('updateAuthor', {
    id: writer.id,
    input: {
      slug: 'keeper',
      bio: 'Keeps the light.',
      website: 'https://keeper.example',
      avatar: { url: uploads.avatar, alt: 'A teal square', caption: 'On duty' },
    },
  });

  const below = [{ label: 'Coast', tagId: tags.coast.id, children: [{ label: 'Top', url: '/' }] }];
  await editor.must('setMenu', {
    name: 'main',
    items: [
      { label: 'Sea', tagId: tags.sea.id, children: below },
      { label: 'About', postId: posts.about.id },
      { label: 'Not yet public', postId: posts.draft.id },
    ],
  });
  await editor.must('setMenu', {
    name: 'footer',
    items: [{ label: 'Write to us', url: 'mailto:admin@blog.example' }],
  });
  await editor.must('setRedirect', { from: '/Guide', to: '/posts/tides' });
  await editor.must('setRedirect', {
    from: '/shop',
    to: 'https://shop.example/',
    permanent: false,
  });

  const update = (input) => admin.must('updateSite', { input });
  await update({ postPath: '/{year}/{month}/{day}/{slug}', timeZone: 'Pacific/Honolulu' });
  await update({
    title: 'Harbour notes',
    description: 'Tides, boats and weather.',
    timeZone: 'Asia/Tokyo',
    logo: { url: uploads.logo },
    icon: { url: uploads.icon, alt: 'A dot' },
    postPath: '/notes/{year}/{slug}',
    pagePath: '/pages/{slug}',
    tagPath: '/topics/{slug}',
    categoryPath: '/sections/{slug}',
    authorPath: '/people/{slug}',
    previewPath: '/preview?token={token}',
  });
}
