export const disqus = (...records) =>
  `<?xml version="1.0"?>\n<disqus xmlns="http://disqus.com">\n${records.join('\n')}\n</disqus>`;
export const thread = (id, fields = `<link>https://sea.example/${id}</link>`) =>
  `<thread dsq:id="${id}"><category dsq:id="1" />${fields}</thread>`;
export const post = (id, threadId, fields = '') =>
  `<post dsq:id="${id}"><id>wp_id=9</id>${fields}<message><![CDATA[<p>Hi</p>]]></message>
  <createdAt>2019-03-04T05:06:07Z</createdAt><author><name>Gull</name></author><thread dsq:id="${threadId}"/></post>`;
export const is = (flag, value = true) => `<is${flag}>${value}</is${flag}>`;
export const replyTo = (id) => `<parent dsq:id="${id}" />`;
