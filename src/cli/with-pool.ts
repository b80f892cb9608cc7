import { Pool } from "../runner/pool.js";

export async function withPool<T>(size: number, action: (pool: Pool) => Promise<T>): Promise<T> {
  const pool = new Pool(new URL("worker.js", import.meta.url), size);
  try {
    return await action(pool);
  } finally {
    await pool.close();
  }
}
