<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:content="http://purl.org/rss/1.0/modules/content/"
  xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:wp="http://wordpress.org/export/1.2/">
<channel>
  <title>The old blog</title>
  <link>https://old.example</link>
  <wp:wxr_version>1.2</wp:wxr_version>
  <wp:base_site_url>https://old.example</wp:base_site_url>
  <wp:base_blog_url>https://old.example</wp:base_blog_url>
  <wp:author>
    <wp:author_id>1</wp:author_id>
    <wp:author_login>imported</wp:author_login>
    <wp:author_email>imported@blog.example</wp:author_email>
    <wp:author_display_name>Imported</wp:author_display_name>
  </wp:author>
  <item>
    <title>The last ferry</title>
    <link>https://old.example/archives/2019/the-last-ferry/</link>
    <guid isPermaLink="false">https://old.example/?p=12</guid>
    <dc:creator>imported</dc:creator>
    <content:encoded><![CDATA[<p>It leaves at nine.</p><img src="https://old.example/wp-content/uploads/2019/05/ferry.png" alt="The ferry">]]></content:encoded>
    <wp:post_id>12</wp:post_id>
    <wp:post_date>2019-05-04 10:00:00</wp:post_date>
    <wp:post_date_gmt>2019-05-04 10:00:00</wp:post_date_gmt>
    <wp:comment_status>closed</wp:comment_status>
    <wp:post_name>the-last-ferry</wp:post_name>
    <wp:status>publish</wp:status>
    <wp:post_type>post</wp:post_type>
    <category domain="category" nicename="crossings">Crossings</category>
    <wp:comment>
      <wp:comment_id>1</wp:comment_id>
      <wp:comment_author>A passenger</wp:comment_author>
      <wp:comment_date_gmt>2019-05-05 08:00:00</wp:comment_date_gmt>
      <wp:comment_content><![CDATA[At <em>ten</em> in summer.]]></wp:comment_content>
      <wp:comment_approved>1</wp:comment_approved>
      <wp:comment_parent>0</wp:comment_parent>
    </wp:comment>
  </item>
</channel>
</rss>
