// A shop's webhook. It listens once `modules.routes.port` is set.
import { db, Player, route, SqlError } from "ganton/sdk";
import { isLoggedIn } from "./session.ts";
import { secrets } from "./settings.ts";

route("POST", "/donations", async (request) => {
  if (!request.isSigned(secrets.donationKey, request.headers.get("x-signature"))) return { status: 401 };
  const { id, name } = await request.json<{ id: string; name: string }>();
  try {
    await db.sql`insert into donations (id, name) values (${id}, ${name})`;
  } catch (error) {
    // A shop sends it again if our answer was lost.
    if (error instanceof SqlError && error.code === "duplicateKey") return "Known already";
    throw error;
  }
  for (const player of Player.all.filter(isLoggedIn)) player.message(`${name} has donated. Thank you!`);
  return "Recorded";
});
