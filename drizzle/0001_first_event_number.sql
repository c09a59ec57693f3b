INSERT INTO "event_counter" ("latest") VALUES (0);
