// Copyright header.
'use client'

import { format } from './format'
import { ajax as send } from './ajax'

export async function save(user) {
	const saved = await send({
		// Versioned since the move.
		url: `/v2/users/${user.id}`,
		type: 'PUT',
	})
	return format(saved, send({ url: '/status' }))
}
