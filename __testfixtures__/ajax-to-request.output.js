// Copyright header.
'use client'

import { format } from './format'
import { request } from 'http-kit'

export async function save(user) {
	const saved = await // Versioned since the move.
		request(`/v2/users/${user.id}`, { method: 'PUT' })
	return format(saved, request('/status'))
}
