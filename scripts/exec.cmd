@rem "npm start" runs the server with exec, so that a signal sent to npm reaches the server.
@rem cmd.exe has no exec, so the start script puts this folder on PATH with "set". In a POSIX
@rem shell that same "set" only assigns $1, which nothing reads.
@%*
