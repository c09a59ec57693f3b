-- A search reads the vector of every match, and the text of a few. So when a row is too long, its
-- text moves out and its vector stays, which halves the time for a common word. Rows that exist are
-- not rewritten.
ALTER TABLE "passages" ALTER COLUMN "vector" SET STORAGE MAIN;
