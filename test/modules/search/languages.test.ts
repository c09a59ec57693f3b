import { expect, it } from 'vitest';
import { toPassages } from '../../../src/content/search/passages.ts';
import { parseSearchQuery } from '../../../src/content/search/search-query.ts';
import { stemmerFor } from '../../../src/content/search/stemmer.ts';
import { toTsQueries } from '../../../src/modules/search/tsquery.ts';
import { startBlog } from '../../support/blog.ts';

const blog = await startBlog({ SITE_LANGUAGE: 'de-AT' });

async function finds(language, text, query) {
  const stemmer = stemmerFor(language);
  const [{ vector }] = toPassages(text, stemmer);
  const { anyStemmed } = toTsQueries(parseSearchQuery(query, stemmer));
  const [{ found }] = await blog.sql`select ${vector}::tsvector @@ ${anyStemmed}::tsquery as found`;
  return found;
}

it("stems by the site's language", async () => {
  await (await blog.as('WRITER')).createPost({ content: 'Alte Häuser, running.' });
  const counts = await blog.guest.query(`{ german: search(query: "Haus") { edges { snippetHtml } }
    english: search(query: "run") { totalCount } }`);
  expect(counts).toEqual({
    german: { edges: [{ snippetHtml: 'Alte <mark>Häuser</mark>, running.' }] },
    english: { totalCount: 0 },
  });
});

it.each([
  ['ar', 'الكتاب', 'كتاب'],
  ['ca', 'cantant', 'cantar'],
  ['cs', 'knihami', 'kniha'],
  ['da', 'hundene', 'hund'],
  ['el', 'Άνθρωποι', 'άνθρωπος'],
  ['en-GB', 'studies', 'studying'],
  ['es', 'canciones', 'canción'],
  ['es', 'corrió', 'corriendo'],
  ['es', 'canciones', 'cancion'],
  ['es', 'informaciones', 'informacion'],
  ['eu', 'mendietan', 'mendian'],
  ['fi', 'taloissa', 'talossa'],
  ['fr', 'mangées', 'manger'],
  ['fr', 'chevaux', 'cheval'],
  ['ga', 'bhfear', 'fear'],
  ['hi', 'किताबों', 'किताबें'],
  ['hu', 'könyvek', 'könyv'],
  ['hy', 'աշխատանքներ', 'աշխատանք'],
  ['id', 'membaca', 'bacaan'],
  ['it', 'mangiando', 'mangiare'],
  ['lt', 'knygų', 'knyga'],
  ['nb', 'hundene', 'hund'],
  ['ne', 'किताबहरू', 'किताब'],
  ['nl', 'boeken', 'boek'],
  ['pt-BR', 'correndo', 'correr'],
  ['pt', 'informações', 'informacao'],
  ['pt', 'operação', 'operacoes'],
  ['ro', 'copacilor', 'copac'],
  ['ru', 'Красивой', 'красивые'],
  ['ru', 'ёлками', 'елка'],
  ['sl', 'knjigami', 'knjiga'],
  ['sr', 'књиге', 'knjigama'],
  ['sv', 'hundarna', 'hund'],
  ['ta', 'புத்தகங்கள்', 'புத்தகம்'],
  ['tr', 'KİTAPLARI', 'kitap'],
  ['tr', 'IŞIKLAR', 'ışık'],
])('in %s, %s and %s find each other', async (language, one, other) => {
  expect([await finds(language, one, other), await finds(language, other, one)]).toEqual([
    true,
    true,
  ]);
  expect(await finds('ja', one, other)).toBe(false);
});
