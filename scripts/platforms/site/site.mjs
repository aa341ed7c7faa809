// A throwaway WordPress: a copy of the source and a database of its own, neither of which can reach the network.
// Needs php (with mysqli) and mariadb-server.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

const MAX_START_MS = 60_000;
const POLL_MS = 100;

/** PHP loses every way out, and offline.php refuses to run otherwise. */
const DISABLED =
  `mail popen proc_open exec shell_exec system passthru pcntl_exec fsockopen pfsockopen stream_socket_client
  socket_connect curl_exec curl_multi_exec ftp_connect ftp_ssl_connect gethostbyname gethostbynamel gethostbyaddr
  dns_get_record checkdnsrr getmxrr`.split(/\s+/);

/** An ordinary request of each kind. */
export const REQUESTS = {
  front: { script: 'index.php' },
  admin: { script: 'wp-admin/index.php', loggedIn: true },
  ajax: { script: 'wp-admin/admin-ajax.php', query: 'action=rest-nonce', loggedIn: true },
  rest: { script: 'index.php', query: 'rest_route=/wp/v2/posts' },
  login: { script: 'wp-login.php' },
  cron: { script: 'wp-cron.php' },
};

const here = (name) => path.join(import.meta.dirname, name);
const env = { ...process.env, PATH: `${process.env.PATH}${path.delimiter}/usr/sbin` };

function execute(command, args, cwd) {
  return new Promise((resolve, reject) => {
    execFile(command, args, { env, cwd, maxBuffer: Infinity }, (error, stdout, stderr) =>
      error ? reject(new Error(`${command} failed (${error.code}): ${stderr}`)) : resolve({ stdout, stderr }),
    );
  });
}

export class Site {
  #database;

  /** Copies WordPress and starts its database. Call `install` next, and `stop` at the end. */
  static async start(wordpress) {
    const site = new Site();
    try {
      fs.cpSync(wordpress, site.root, { recursive: true });
      fs.copyFileSync(here('wp-config.php'), path.join(site.root, 'wp-config.php'));
      fs.copyFileSync(here('offline.php'), path.join(site.work, 'offline.php'));
      fs.mkdirSync(path.join(site.work, 'opcache'));
      await site.#startDatabase();
    } catch (error) {
      await site.stop();
      throw error;
    }
    return site;
  }

  constructor() {
    this.work = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'hookwise-site-')));
    this.root = path.join(this.work, 'wordpress');
  }

  async #startDatabase() {
    const socket = path.join(this.work, 'db.sock');
    const server = [
      '--no-defaults',
      `--datadir=${path.join(this.work, 'data')}`,
      `--user=${os.userInfo().username}`,
      '--skip-networking',
      '--innodb-log-file-size=16M',
      '--innodb-flush-log-at-trx-commit=0',
    ];
    await execute('mariadb-install-db', [
      ...server,
      '--auth-root-authentication-method=normal',
      '--skip-test-db',
    ]);
    this.#database = spawn('mariadbd', [...server, `--socket=${socket}`], { env, stdio: 'ignore' });
    for (let waited = 0; !fs.existsSync(socket); waited += POLL_MS) {
      if (waited > MAX_START_MS || this.#database.exitCode !== null)
        throw new Error('The database did not start.');
      await delay(POLL_MS);
    }
  }

  async stop() {
    if (this.#database?.kill()) await once(this.#database, 'exit');
    fs.rmSync(this.work, { recursive: true, force: true });
  }

  /** Runs a PHP script that can touch no files but the site's and the generator's. Gives `{ stdout, stderr }`. */
  php(script, args, more = {}) {
    const settings = {
      disable_functions: DISABLED.join(),
      allow_url_fopen: 0,
      open_basedir: [this.work, here('..')].join(path.delimiter),
      sys_temp_dir: this.work,
      display_errors: 'stderr',
      log_errors: 0,
      memory_limit: '2G',
      'opcache.enable_cli': 1,
      ...more,
    };
    const flags = Object.entries(settings).flatMap(([name, value]) => ['-d', `${name}=${value}`]);
    return execute('php', [...flags, script, ...args], this.work);
  }

  install() {
    return this.php(here('install.php'), [this.root]);
  }

  /** Writes a file below wp-content, such as `plugins/a/a.php`. */
  write(name, text) {
    const file = path.join(this.root, 'wp-content', name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }

  /** Copies a folder to a place below wp-content, such as `themes/child`. */
  copy(folder, name) {
    fs.cpSync(folder, path.join(this.root, 'wp-content', name), { recursive: true });
  }

  /** Runs PHP statements as the administrator, once WordPress and its admin functions have loaded. */
  run(code) {
    return this.request({ script: 'wp-load.php', loggedIn: true, code });
  }

  /** Serves one request, such as `REQUESTS.admin`. The page is in `stdout`. */
  request(request) {
    const cache = { 'opcache.file_cache': path.join(this.work, 'opcache'), 'opcache.file_cache_only': 1 };
    return this.php(here('request.php'), [this.root, JSON.stringify(request)], cache);
  }
}
